import { flushSync } from 'react-dom'
import { keptStores } from '../../funstate/react/kept-stores.js'
import { pastView } from '../../funstate/react/past-view.js'
import type { Write } from '../recording/history.js'
import type { Recorder } from '../recording/recorder.js'
import type { Subject } from '../recording/subjects.js'
import { guardInput } from './guard-input.js'
import { PastValues } from './past-values.js'
import { stateBefore } from './state-before.js'
import { wrapTimers } from './wrap-timers.js'

/** Has the app's components show an earlier moment. The stores themselves stay in the present. */
export class TimeTravel {
  /** The id of the last entry whose writes are shown, or `undefined` in the present. */
  at: number | undefined
  past: PastValues | undefined
  #onStep: (() => void) | undefined
  readonly #recorder: Recorder
  readonly #panel: Element
  #stopGuarding: (() => void) | undefined

  constructor(recorder: Recorder, panel: Element) {
    this.#recorder = recorder
    this.#panel = panel
  }

  /** Has `onStep` render the panel at each step. Returns the way to stop. */
  listen(onStep: () => void): () => void {
    this.#onStep = onStep
    return () => (this.#onStep = undefined)
  }

  /** Shows the app as it was after the entry with this id, or in the present for `undefined`. */
  goTo(id: number | undefined): void {
    if (id === this.at) return
    const recorder = this.#recorder
    this.at = id
    // Any render first runs the effects that the present still owes, whose writes must not be dropped.
    flushSync(() => this.#onStep?.())
    this.past = id === undefined ? undefined : new PastValues(this.#statesAfter(id))
    recorder.history.isPastShown = !!this.past
    this.#render()
    if (this.past) this.#stopGuarding ??= guardInput(this.#panel, () => this.goTo(undefined))
    else this.#letGo()
    this.#onStep?.()
  }

  #statesAfter(id: number): WeakMap<object, unknown> {
    const { history, subjects } = this.#recorder
    const later = new Map<Subject, Write[]>(subjects.list().map((subject) => [subject, []]))
    for (const entry of history.entries) {
      if (entry.id > id) for (const write of entry.writes) later.get(write.store)?.push(write)
    }
    const states = new WeakMap<object, unknown>()
    for (const [subject, writes] of later) {
      const root = subject.root?.deref()
      if (root) states.set(root.store, stateBefore(root.peek(), writes.reverse()))
    }
    return states
  }

  /** React runs the effects of this render before it returns. */
  #render(): void {
    const focused = this.#panel.shadowRoot?.activeElement as HTMLElement | null | undefined
    pastView!.isStepping = true
    try {
      this.#muted(() => flushSync(() => pastView!.show(this.past && { read: this.past.read })))
    } finally {
      pastView!.isStepping = false
    }
    // A field of the past may have `autoFocus`.
    focused?.focus({ preventScroll: true })
  }

  /** Runs app code that may not write, emit or call. Nor may its timers, while the past is shown. */
  #muted(fn: () => void): void {
    const recorder = this.#recorder
    const outer = recorder.muted
    recorder.muted = new Set(recorder.subjects.all)
    try {
      if (this.past) wrapTimers((call) => (this.past ? this.#muted(call) : call()), fn)
      else fn()
    } finally {
      recorder.muted = outer
    }
  }

  #letGo(): void {
    const { stoppedByStep, subjects } = this.#recorder
    this.#stopGuarding?.()
    this.#stopGuarding = undefined
    keptStores.clear()
    for (const subject of stoppedByStep) subjects.remove(subject)
    stoppedByStep.clear()
  }
}

// The calls of async actions that are under way, and how the last of each action's ended.
import { cell, type Cell } from '../graph/cell.js'
import { computed } from '../graph/derived.js'
import { batch } from '../graph/scheduler.js'
import { storeOf } from '../tree/related-handles.js'
import type { Readable } from '../types/handles.js'

/** `pending` while any call is under way; after that, how the latest call ended. */
export type ActionStatus = 'idle' | 'pending' | 'success' | 'error'

/** What an async action says of its calls. */
export interface Progress {
  readonly status: Readable<ActionStatus>
  /** What the latest call rejected with, while the status is `error`. */
  readonly error: Readable<unknown>
}

export interface Outcome {
  readonly status: ActionStatus
  readonly error?: unknown
}

export interface Call {
  /** Makes the call stop. Only a cancellable action's has it. */
  readonly cancel?: () => void
  /** Told that the store was wiped under a call that cannot be stopped. */
  readonly onWiped?: (() => void) | undefined
}

interface StoreCalls {
  /** Each call under way, with the way to stop counting it. */
  readonly running: Map<Call, () => void>
  /** An outcome from before the latest wipe counts for nothing. Idle actions thus need no list. */
  readonly wipes: Cell<number>
}

const IDLE: Outcome = { status: 'idle' }
const PENDING: Outcome = { status: 'pending' }

const byStore = /* @__PURE__ */ new WeakMap<object, StoreCalls>()

function callsOf(state: object): StoreCalls {
  const store = storeOf(state)
  if (!byStore.has(store)) byStore.set(store, { running: new Map(), wipes: cell(0, 0) })
  return byStore.get(store)!
}

/** How often the store that `state` is part of has been wiped. */
export function wipeCount(state: object): number {
  return callsOf(state).wipes.readable.peek()
}

/** Cancels the calls on the store of `state` that can be cancelled. */
export function cancelCalls(state: object): void {
  batch(() => [...callsOf(state).running.keys()].forEach((call) => call.cancel?.()))
}

/** Also puts every action of that store back to `idle`, whatever its calls come to. */
export function forgetCalls(state: object): void {
  const { running, wipes } = callsOf(state)
  batch(() => {
    cancelCalls(state)
    for (const [call, end] of [...running]) {
      call.onWiped?.()
      end()
    }
    wipes.put(wipeCount(state) + 1)
  })
}

/**
 * Follows the calls of one action on `state`. `begin` returns the way to end a call: with its
 * outcome, or with none if it is not to count. Only the first ending has any effect.
 */
export function followCalls(
  state: object,
): [progress: Progress, begin: (call: Call) => (outcome?: Outcome) => void] {
  const { running, wipes } = callsOf(state)
  let last = { outcome: IDLE, wipes: 0, serial: 0 }
  let begun = 0
  let ended = 0
  const shown = cell(last, last)
  const present = (): Outcome => {
    const { outcome, wipes: then } = shown.readable.get()
    return outcome === PENDING || then === wipes.readable.get() ? outcome : IDLE
  }
  const show = (): void => shown.put(begun > ended ? { ...last, outcome: PENDING } : last)

  function begin(call: Call): (outcome?: Outcome) => void {
    const serial = ++begun
    const end = (outcome?: Outcome): void => {
      if (!running.delete(call)) return
      ended++
      if (outcome && serial > last.serial) last = { outcome, wipes: wipeCount(state), serial }
      show()
    }
    running.set(call, end)
    show()
    return end
  }

  return [
    { status: computed(() => present().status), error: computed(() => present().error) },
    begin,
  ]
}

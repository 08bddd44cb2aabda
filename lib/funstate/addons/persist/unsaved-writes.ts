import { isSameData } from '../../addon-kit/data/keep-identity.js'
import { origins } from '../../addon-kit/origins.js'
import { timeTravel } from '../../addon-kit/time-travel.js'
import { funState, initialValue, onCommit, type Commit, type MaybeState } from '../../index.js'

/** Knows whether a state has been written since its last save, and what there is to save. */
export class UnsavedWrites {
  state: MaybeState<unknown>
  isDirty: boolean
  /** What the state held when this was attached, or its defaults after a wipe. */
  start: unknown
  readonly defaults: unknown
  readonly #onDirty: () => void
  /** The state from before a jump in time, while it shows another. */
  #present: { value: unknown } | undefined
  #stopListening: (() => void) | undefined
  readonly #stopWatching: () => void

  constructor(state: MaybeState<unknown>, onDirty: () => void) {
    this.state = state
    this.#onDirty = onDirty
    this.start = state.peek()
    const initial = initialValue(state)
    this.defaults = initial === undefined ? this.start : initial
    this.isDirty = !isSameData(initial, this.start)
    this.#listen()
    this.#stopWatching = timeTravel.listen(state, () => {
      this.#present ??= { value: state.peek() }
      this.#listen()
    })
  }

  get value(): unknown {
    return this.#present ? this.#present.value : this.state.peek()
  }

  markClean(): void {
    this.isDirty = false
    this.#listen()
  }

  /** After a save that failed. The next write asks for another. */
  markUnsaved(): void {
    this.isDirty = true
    this.#listen()
  }

  markDirty(): void {
    this.isDirty = true
    this.#onDirty()
  }

  /** Lets go of the state, and goes on with a copy of it as it is now. */
  detach(): void {
    this.#pause()
    this.#stopWatching()
    this.state = funState(this.value)
    this.#present = undefined
  }

  #hear({ origin }: Commit): void {
    if (origin === origins.devtools) return
    this.#present = undefined
    if (origin === origins.load) return
    // One commit is enough to know that a save is due, so the rest cost nothing until it begins.
    this.#pause()
    this.markDirty()
  }

  #listen(): void {
    this.#stopListening ??= onCommit(this.state, (commit) => this.#hear(commit))
  }

  #pause(): void {
    this.#stopListening?.()
    this.#stopListening = undefined
  }
}

import { distrustClock } from '../graph/computation.js'
import { untracked } from '../graph/source.js'
import { inCommit } from '../transactions/transaction.js'
import { PathNode } from '../tree/path-node.js'
import { write } from '../tree/write.js'
import type { FunState } from '../types/handles.js'

/** Another library's store, as `pureState` needs it. Its state must be immutable. */
export interface StateEngine<T> {
  getState(): T
  modState(fn: (state: T) => T): void
  subscribe(onChange: () => void): () => void
}

/** The root of a tree that mirrors an engine. It subscribes to the engine only while watched. */
class EngineRoot extends PathNode {
  readonly #engine: StateEngine<unknown>
  #unsubscribe: (() => void) | undefined
  /** While a write is under way, the mirror is ahead of the engine. */
  #writing = false

  constructor(engine: StateEngine<unknown>) {
    super({
      initial: engine.getState(),
      runWrite: (perform) => inCommit(() => this.#writeThrough(perform)),
      catchUp: () => this.#catchUp(),
    })
    this.#engine = engine
  }

  override retain(): void {
    this.#catchUp()
    this.#unsubscribe ??= untracked(() => this.#engine.subscribe(() => this.#catchUp()))
    super.retain()
  }

  override drop(): void {
    super.drop()
    if (this.watchers > 1) return
    distrustClock()
    const unsubscribe = this.#unsubscribe
    this.#unsubscribe = undefined
    unsubscribe?.()
  }

  /** An engine may tell of a change late, or tell others first, so it is asked before every read. */
  #catchUp(): void {
    if (this.#writing) return
    const state = untracked(() => this.#engine.getState())
    if (!this.#unsubscribe) {
      distrustClock()
      this.current = state
    } else if (!Object.is(state, this.current)) {
      // The commit is opened first, so that its listeners run after the guard is down.
      inCommit(() => this.#whileWriting(() => write(this, state)))
    }
  }

  #whileWriting(fn: () => void): void {
    const outer = this.#writing
    this.#writing = true
    try {
      fn()
    } finally {
      this.#writing = outer
    }
  }

  #writeThrough(perform: () => void): void {
    this.#whileWriting(() => {
      perform()
      const state = this.poll()
      if (state !== this.#engine.getState()) untracked(() => this.#engine.modState(() => state))
    })
    // The engine has the last word: it may have amended the write, or ignored it.
    this.#catchUp()
  }
}

/**
 * A `FunState` over another engine, such as a Redux store.
 *
 * @example
 * const app = pureState({
 *   getState: store.getState,
 *   modState: (fn) => store.dispatch({ type: 'replace', state: fn(store.getState()) }),
 *   subscribe: store.subscribe,
 * })
 */
export function pureState<T>(engine: StateEngine<T>): FunState<T> {
  return new EngineRoot(engine) as unknown as FunState<T>
}

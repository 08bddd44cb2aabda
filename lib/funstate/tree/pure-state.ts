import { inCommit } from '../commits/transaction.js'
import { distrustClock } from '../graph/computation.js'
import { untracked } from '../graph/source.js'
import type { FunState } from '../types/handles.js'
import { PathNode } from './path-node.js'
import { write } from './write.js'

/** Another library's store, as `pureState` needs it. Its state must be immutable. */
export interface Engine<T> {
  getState(): T
  modState(fn: (state: T) => T): void
  subscribe(onChange: () => void): () => void
}

/** The root of a tree that mirrors an engine. It subscribes to the engine only while watched. */
class EngineRoot extends PathNode {
  readonly #engine: Engine<unknown>
  #unsubscribe: (() => void) | undefined
  /** While a write is under way, the mirror is ahead of the engine. */
  #writing = false

  constructor(engine: Engine<unknown>) {
    super({
      initial: engine.getState(),
      around: (perform) => inCommit(() => this.#writeThrough(perform)),
    })
    this.#engine = engine
  }

  override raw(): unknown {
    if (!this.#unsubscribe && !this.#writing) {
      distrustClock()
      this.current = untracked(() => this.#engine.getState())
    }
    return this.current
  }

  override retain(): void {
    this.raw()
    this.#unsubscribe ??= untracked(() => this.#engine.subscribe(() => this.#follow()))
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

  #follow(): void {
    if (this.#unsubscribe && !this.#writing) write(this, this.#engine.getState())
  }

  #writeThrough(perform: () => void): void {
    this.#writing = true
    try {
      perform()
      const state = this.poll()
      if (state !== this.#engine.getState()) untracked(() => this.#engine.modState(() => state))
    } finally {
      this.#writing = false
    }
    // The engine has the last word: it may have amended the write, or ignored it.
    this.#follow()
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
export function pureState<T>(engine: Engine<T>): FunState<T> {
  return new EngineRoot(engine) as unknown as FunState<T>
}

import type { Link } from 'alien-signals/system'
import { inspection } from '../development/inspection.js'
import { Dirty, Pending, Running, Watching } from './flags.js'
import { batch, report, schedule, type Job } from './scheduler.js'
import {
  checkDirty,
  clock,
  reader,
  startReading,
  stopReading,
  unlinkFrom,
  untracked,
} from './source.js'

/** While set, new effects are put here to be started later. */
let deferred: Effect[] | undefined

export class Effect implements Job {
  deps: Link | undefined
  depsTail: Link | undefined
  flags = 0
  readonly seen = undefined
  #fn: (() => unknown) | undefined
  #cleanup: unknown
  readonly #owner: Effect | undefined
  #owned: Effect[] | undefined

  constructor(fn: () => unknown) {
    this.#fn = fn
    if (reader instanceof Effect) {
      this.#owner = reader
      ;(reader.#owned ??= []).push(this)
    }
  }

  start(): void {
    if (this.flags || !this.#fn) return
    const outer = deferred
    deferred = undefined
    this.flags = Dirty
    try {
      batch(() => this.#execute())
    } catch (error) {
      // The caller never gets the means to stop it.
      this.dispose()
      throw error
    } finally {
      deferred = outer
    }
  }

  run(): void {
    // An owner that is due goes first, because its run disposes of this one.
    this.#owner?.run()
    const { flags } = this
    if (!(flags & (Dirty | Pending))) return
    const start = clock
    if (flags & Dirty || checkDirty(this.deps!, this)) {
      inspection?.tap?.woke(this)
      this.#execute()
    } else if (this.flags) {
      // A computed that wrote during the check may have changed a source that had passed it.
      if (clock === start) this.flags = Watching
      else schedule(this)
    }
  }

  /** Cleans up and stops listening. It can be started again. */
  stop(): void {
    if (this.flags & Running) return
    batch(() => {
      this.flags = 0
      unlinkFrom(this.deps)
      this.#clean()
    })
  }

  dispose(): void {
    this.#fn = undefined
    this.stop()
  }

  #execute(): void {
    if (this.#cleanup || this.#owned) this.#clean()
    const fn = this.#fn
    if (!fn) return
    this.flags = Watching | Running
    const outer = startReading(this)
    try {
      this.#cleanup = fn()
    } finally {
      stopReading(this, outer)
      // The kernel flags, but does not queue, an effect that wrote to what it had read.
      const due = this.flags & (Dirty | Pending)
      this.flags = due || Watching
      if (!this.#fn) this.stop()
      else if (due) schedule(this)
    }
  }

  #clean(): void {
    const cleanup = this.#cleanup
    const owned = this.#owned
    this.#cleanup = this.#owned = undefined
    owned?.forEach((effect) => effect.dispose())
    try {
      if (typeof cleanup === 'function') untracked(cleanup as () => void)
    } catch (error) {
      report(error)
    }
  }
}

/** Runs `build`. The effects that it makes are added to `effects` and are not started. */
export function deferEffects<T>(effects: Effect[], build: () => T): T {
  const outer = deferred
  deferred = effects
  try {
    return untracked(build)
  } finally {
    deferred = outer
  }
}

/**
 * Runs `fn` now, and again whenever something that it read has changed. `fn` may return a cleanup.
 * Returns the function that stops it.
 *
 * @example
 * const stop = effect(() => { document.title = `${open.get()} to do` })
 */
export function effect(fn: () => void | (() => void)): () => void {
  const created = new Effect(fn)
  if (deferred) deferred.push(created)
  else created.start()
  return () => created.dispose()
}

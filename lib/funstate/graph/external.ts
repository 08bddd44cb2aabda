import type { Readable } from '../types/handles.js'
import { distrustClock } from './computation.js'
import { Derived } from './derived.js'
import { batch, report } from './scheduler.js'
import { invalidate, willChange, untracked, type Source } from './source.js'

export type Subscribe = (onChange: () => void) => () => void

class External extends Derived {
  readonly #subscribe: Subscribe
  readonly #readInitial: () => unknown
  #unsubscribe?: () => void

  constructor(read: () => unknown, subscribe: Subscribe, readInitial: () => unknown) {
    super(() => untracked(read))
    this.#subscribe = subscribe
    this.#readInitial = readInitial
  }

  override initial(): unknown {
    return this.#readInitial()
  }

  override poll(): unknown {
    // Nothing tells of a change while it is not subscribed, so it is read every time.
    this.seen = undefined
    const value = super.poll()
    distrustClock()
    return value
  }

  override watch(waking: Source[]): void {
    this.seen = undefined
    super.watch(waking)
    const subscribe = this.#subscribe
    try {
      this.#unsubscribe = untracked(() => subscribe(() => announce(this)))
    } catch (error) {
      report(error)
    }
  }

  override release(): void {
    super.release()
    distrustClock()
    const unsubscribe = this.#unsubscribe
    this.#unsubscribe = undefined
    unsubscribe?.()
  }
}

/** Makes a computation run again for a reason that the graph cannot see. */
export function announce(source: Derived): void {
  willChange()
  if (!source.flags) source.seen = undefined
  batch(() => invalidate(source))
}

/**
 * An outside source as a `Readable`, subscribed only while something watches it. `readInitial`
 * gives its `initialValue`, which is what a server renders and hydration begins with.
 *
 * @example
 * const query = matchMedia('(prefers-color-scheme: dark)')
 * const dark = external(() => query.matches, (changed) => {
 *   query.addEventListener('change', changed)
 *   return () => query.removeEventListener('change', changed)
 * })
 */
export function external<T>(
  read: () => T,
  subscribe: (onChange: () => void) => () => void,
  readInitial: () => T = read,
): Readable<T> {
  return new External(read, subscribe, readInitial) as unknown as Readable<T>
}

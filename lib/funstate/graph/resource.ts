import type { Readable } from '../types/handles.js'
import { cell, type Cell } from './cell.js'
import { computed, Derived } from './derived.js'
import { announce } from './external.js'
import { Dirty } from './flags.js'
import { rewind, untracked } from './source.js'

/** The state of an async derived value. */
export interface Resource<T> {
  readonly status: Readable<'pending' | 'success' | 'error'>
  /** The result of the last run that succeeded. It stays while the next is pending or has failed. */
  readonly value: Readable<T | undefined>
  /** Why the latest run failed, if it did. */
  readonly error: Readable<unknown>
  /** Discards the latest run. The next starts at once if the resource is watched, else when read. */
  readonly refresh: () => void
  /** Settles as the latest run does, and watches the resource until then. */
  readonly ready: () => Promise<T>
}

interface Outcome<T> {
  status: 'pending' | 'success' | 'error'
  value: T | undefined
  error?: unknown
}

/** A computed that runs the loader, and holds the cell of the latest run. What the loader reads before it awaits is tracked. */
export class Runner<T> extends Derived {
  #pending: AbortController | undefined
  #value: T | undefined

  constructor(load: (signal: AbortSignal) => PromiseLike<T>) {
    super(() => this.#start(load))
  }

  /** There is nothing to rewind to, and computing afresh would start a run. */
  override initial(): unknown {
    return rewind(() => this.peek(), null)
  }

  override release(): void {
    if (this.#pending) this.flags |= Dirty
    super.release()
    this.#abort()
  }

  #abort(): void {
    const pending = this.#pending
    this.#pending = undefined
    untracked(() => pending?.abort())
  }

  #start(load: (signal: AbortSignal) => PromiseLike<T>): Cell<Outcome<T>> {
    this.#abort()
    const controller = (this.#pending = new AbortController())
    const outcome = cell<Outcome<T>>({ status: 'pending', value: this.#value })
    const finish = (result: Outcome<T>): void => {
      if (controller.signal.aborted) return
      this.#pending = undefined
      this.#value = result.value
      outcome.put(result)
    }
    new Promise<T>((resolve) => resolve(load(controller.signal))).then(
      (value) => finish({ status: 'success', value }),
      (error: unknown) => finish({ status: 'error', value: this.#value, error }),
    )
    return outcome
  }
}

function whenSettled<T>(outcome: Readable<Outcome<T>>): Promise<Outcome<T>> {
  return new Promise((resolve) => {
    const done = new AbortController()
    const check = (latest: Outcome<T>): void => {
      if (latest.status === 'pending') return
      done.abort()
      resolve(latest)
    }
    outcome.subscribe(check, { signal: done.signal, immediate: true })
  })
}

/**
 * An async derived value. It loads when first read, and again when something that `load` read
 * before its first `await` has changed. A run is aborted when another starts, or when the last
 * watcher leaves.
 *
 * @example
 * const user = resource(async (signal) => fetchUser(userId.get(), signal))
 * effect(() => console.log(user.status.get(), user.value.get()))
 */
export function resource<T>(load: (signal: AbortSignal) => PromiseLike<T>): Resource<T> {
  const runner = new Runner(load)
  const outcome = computed(() => (runner.track() as Cell<Outcome<T>>).readable.get())
  return {
    status: computed(() => outcome.get().status),
    value: computed(() => outcome.get().value),
    error: computed(() => outcome.get().error),
    refresh: () => announce(runner),
    async ready() {
      // A resource that awaits this one loads again when this one does.
      runner.track()
      const { status, value, error } = await whenSettled(outcome)
      if (status === 'error') throw error
      return value as T
    },
  }
}

import type { Cancellable, EventBus } from './types.js'

type Callback = (payload: unknown, signal: AbortSignal) => unknown

interface Entry {
  readonly listener: Callback
  readonly signal: AbortSignal
  readonly off: () => void
  /** What an event calls. It is gone once the listener is, which an emit under way must see. */
  call: Callback | undefined
}

/** Runs `fn` when `signal` aborts, or now if it has. It stops waiting when `until` aborts. */
function onAbort(signal: AbortSignal | undefined, fn: () => void, until: AbortSignal): void {
  if (signal?.aborted) fn()
  else signal?.addEventListener('abort', fn, { signal: until })
}

/** Runs `work`, but rejects as soon as `signal` aborts. `ended` aborts either way, to clean up. */
function cancellable<T>(
  signal: AbortSignal | undefined,
  work: (ended: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController()
  return new Promise<T>((resolve, reject) => {
    onAbort(signal, () => reject(signal!.reason as Error), controller.signal)
    if (!signal?.aborted) work(controller.signal).then(resolve, reject)
  }).finally(() => controller.abort())
}

function fail(errors: unknown[]): never {
  throw errors.length > 1 ? new AggregateError(errors, errors.join('; ')) : errors[0]
}

/** Calls each listener, and adds what they throw to `errors`. */
function deliver(entries: Entry[], payload: unknown, errors?: unknown[]): unknown[] | undefined {
  for (let i = 0; i < entries.length; i++) {
    const { call, signal } = entries[i]!
    try {
      call?.(payload, signal)
    } catch (error) {
      ;(errors ??= []).push(error)
    }
  }
  return errors
}

/**
 * Makes an event bus, typed by one map from names to data, to `void`, or to a question's signature.
 *
 * @example
 * const bus = createEvents<{ saved: { id: string }; mayLeave: (to: string) => boolean }>()
 * bus.on('saved', ({ id }) => console.log(id))
 * bus.emit('saved', { id: 'a1' })
 */
export function createEvents<Events extends object>(): EventBus<Events> {
  /** A list is replaced, never changed, so a listener that is added during an emit waits. */
  const lists = new Map<string, Entry[]>()
  let wildcards: Entry[] | undefined

  function put(name: string, entries: Entry[]): void {
    if (entries.length) lists.set(name, entries)
    else lists.delete(name)
    wildcards = lists.get('*')
  }

  const listOf = (name: string): Entry[] => lists.get(name) ?? []

  const adding =
    (once?: boolean) =>
    (name: string, listener: Callback, options?: Cancellable): (() => void) => {
      const controller = new AbortController()
      const { signal } = controller
      const unlist = (): void => {
        entry.call = undefined
        put(
          name,
          listOf(name).filter((other) => other.call),
        )
      }
      const off = (): void => (unlist(), controller.abort())
      const call: Callback = once ? (...args) => (unlist(), listener(...args)) : listener
      const entry: Entry = { listener, signal, off, call }
      put(name, [...listOf(name), entry])
      onAbort(options?.signal, off, signal)
      return off
    }

  const on = adding()

  const bus = {
    on,
    once: adding(true),

    off(name: string, listener: Callback): void {
      for (const entry of listOf(name)) if (entry.listener === listener) entry.off()
    },

    emit(name: string, payload: unknown): void {
      const entries = lists.get(name)
      const watchers = wildcards
      let errors = entries && deliver(entries, payload)
      if (watchers) errors = deliver(watchers, { name, payload }, errors)
      if (errors) fail(errors)
    },

    ask: (name: string, payload: unknown, { signal }: Cancellable = {}) =>
      cancellable(signal, async () => {
        const errors: unknown[] = []
        const watchers = listOf('*')
        const replies = listOf(name).map((entry) =>
          // A listener that is removed may never answer, so it is not waited for.
          cancellable(entry.signal, async () => {
            const either = signal ? AbortSignal.any([signal, entry.signal]) : entry.signal
            return entry.call ? [await entry.call(payload, either)] : []
          }).catch((error) => (entry.signal.aborted || errors.push(error), [])),
        )
        deliver(watchers, { name, payload }, errors)
        const answers = (await Promise.all(replies)).flat()
        return errors.length ? fail(errors) : answers
      }),

    waitFor: (name: string, { signal, timeout }: Cancellable & { timeout?: number } = {}) =>
      cancellable(
        signal,
        (ended) =>
          new Promise((resolve, reject) => {
            on(name, resolve, { signal: ended })
            // A longer delay, Infinity above all, would make the timer fire at once.
            if (!(timeout! < 2 ** 31)) return
            const timer = setTimeout(
              reject,
              timeout,
              new DOMException(`"${name}" timed out`, 'TimeoutError'),
            )
            ended.onabort = () => clearTimeout(timer)
          }),
      ),
  }
  return bus as unknown as EventBus<Events>
}

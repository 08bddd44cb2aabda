import { eventInspection } from './development.js'
import type { Cancellable, EventBus } from './types.js'

type Callback = (payload: unknown, signal: AbortSignal) => unknown

/** Ends one listener's part in an `ask`: with a list of its answer, or an empty one. */
type Reply = (answer: unknown[]) => void

interface Entry {
  readonly listener: Callback
  readonly signal: AbortSignal
  readonly off: () => void
  /** The asks that wait for its answer. */
  readonly owed: Set<Reply>
  /** What an event calls. It is gone once the listener is, which an emit under way must see. */
  call: Callback | undefined
}

/** Runs `fn` when `signal` aborts, or now if it has. It stops waiting when `until` aborts. */
function onAbort(signal: AbortSignal | undefined, fn: () => void, until: AbortSignal): void {
  if (signal?.aborted) fn()
  else signal?.addEventListener('abort', fn, { signal: until })
}

/** A promise that rejects as soon as `signal` aborts. `ended` aborts once it has settled. */
function cancellable(
  signal: AbortSignal | undefined,
  work: (
    resolve: (value: unknown) => void,
    reject: (error: unknown) => void,
    ended: AbortSignal,
  ) => void,
): Promise<unknown> {
  const controller = new AbortController()
  return new Promise((resolve, reject) => {
    onAbort(signal, () => reject(signal!.reason as Error), controller.signal)
    if (!signal?.aborted) work(resolve, reject, controller.signal)
  }).finally(() => controller.abort())
}

function combine(errors: unknown[]): unknown {
  return errors.length > 1 ? new AggregateError(errors, errors.join()) : errors[0]
}

/** Calls each listener, and adds what they throw to `errors`. */
function deliver(entries: Entry[], payload: unknown, errors: unknown[]): void {
  // An iterator, with a `try` inside it, costs a good part of an emit to one listener.
  for (let i = 0; i < entries.length; i++) {
    const entry = entries[i]!
    try {
      entry.call?.(payload, entry.signal)
    } catch (error) {
      errors.push(error)
    }
  }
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
  let wildcards: Entry[] = []
  const listOf = (name: string): Entry[] => lists.get(name) ?? []

  /** Makes the list of `name` anew, with the listeners that are still there and any that is added. */
  function relist(name: string, ...added: Entry[]): void {
    const entries = listOf(name)
      .concat(added)
      .filter((entry) => entry.call)
    if (entries.length) lists.set(name, entries)
    else lists.delete(name)
    wildcards = listOf('*')
  }

  function on(
    name: string,
    listener: Callback,
    { signal }: Cancellable = {},
    once?: boolean,
  ): () => void {
    const controller = new AbortController()
    const entry: Entry = {
      listener,
      signal: controller.signal,
      owed: new Set(),
      call: once
        ? (payload, signal) => {
            entry.call = undefined
            relist(name)
            return listener(payload, signal)
          }
        : listener,
      off: () => {
        entry.call = undefined
        relist(name)
        // A listener that is gone may never answer, so it is not waited for.
        for (const reply of entry.owed) reply([])
        controller.abort()
      },
    }
    relist(name, entry)
    onAbort(signal, entry.off, controller.signal)
    return entry.off
  }

  const bus = {
    on,

    once: (name: string, listener: Callback, options?: Cancellable) =>
      on(name, listener, options, true),

    off(name: string, listener: Callback): void {
      for (const entry of listOf(name)) if (entry.listener === listener) entry.off()
    },

    emit(name: string, payload: unknown): void {
      const watchers = wildcards
      const errors: unknown[] = []
      deliver(listOf(name), payload, errors)
      if (watchers.length) deliver(watchers, { name, payload }, errors)
      if (errors.length) throw combine(errors)
    },

    ask: (name: string, payload: unknown, { signal }: Cancellable = {}) =>
      cancellable(signal, (resolve, reject) => {
        const watchers = wildcards
        const errors: unknown[] = []
        const collect = async (entry: Entry, reply: Reply): Promise<void> => {
          // Without `AbortSignal.any`, a listener hears only of the ask's cancellation.
          const either = signal
            ? (AbortSignal.any?.([signal, entry.signal]) ?? signal)
            : entry.signal
          entry.owed.add(reply)
          try {
            if (entry.call) reply([await entry.call(payload, either)])
          } catch (error) {
            if (!either.aborted) errors.push(error)
          }
          reply([])
          entry.owed.delete(reply)
        }
        const replies = listOf(name).map(
          (entry) => new Promise((reply) => void collect(entry, reply)),
        )
        deliver(watchers, { name, payload }, errors)
        void Promise.all(replies).then((answers) =>
          errors.length ? reject(combine(errors)) : resolve(answers.flat()),
        )
      }),

    waitFor: (name: string, { signal, timeout }: Cancellable & { timeout?: number } = {}) =>
      cancellable(signal, (resolve, reject, ended) => {
        on(name, resolve, { signal: ended })
        // A longer delay, Infinity above all, would make the timer fire at once.
        if (timeout! < 2 ** 31) {
          const timer = setTimeout(reject, timeout, new Error(`${name} timed out`))
          ended.onabort = () => clearTimeout(timer)
        }
      }),
  }
  eventInspection?.attach(bus, listOf)
  return bus as unknown as EventBus<Events>
}

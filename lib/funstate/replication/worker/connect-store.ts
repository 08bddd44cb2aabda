import type { Addon } from '../../addon-kit/lifetime.js'
import { messageOf } from '../../addon-kit/message-of.js'
import { randomId } from '../../addon-kit/random-id.js'
import type { Readable } from '../../index.js'
import { isChanges } from '../wire/is-changes.js'
import type { Endpoint } from './endpoint.js'
import { unpackError } from './errors.js'
import type { AnyDefinition } from './expose-store.js'
import { onMessage, post, type Reply, type Welcome } from './messages.js'
import { createMirror, type Mirror } from './mirror.js'
import { onExitEvents, onLockFreed } from './worker-exit.js'

type Promised<Actions> = {
  readonly [K in keyof Actions]: Actions[K] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never
}

/** A store in a worker, as another thread sees it. `dispose` leaves the worker running. */
export interface ConnectedStore<Definition extends AnyDefinition> extends Addon {
  /** A read-only mirror. By the time an action's promise settles, it shows the action's writes. */
  readonly state: Readable<ReturnType<Definition['shared']['state']['peek']>>
  readonly actions: Promised<Definition['shared']['actions']>
  /** Resolves, when the worker has died or this is disposed of, to the error that calls then get. */
  readonly closed: Promise<Error>
}

interface Call {
  resolve(value: unknown): void
  reject(error: unknown): void
}

/**
 * Connects to the store that `worker` exposes. Resolves once its state has arrived.
 *
 * @example
 * const search = await connectStore<typeof searchStore>(worker)
 * await search.actions.find('lens')
 */
export async function connectStore<Definition extends AnyDefinition>(
  worker: Endpoint,
  { signal }: { signal?: AbortSignal } = {},
): Promise<ConnectedStore<Definition>> {
  if (signal?.aborted) throw signal.reason
  const id = randomId()
  /** What waits for the worker: the connection itself, under `id`, and then each call. */
  const calls = new Map<string, Call>()
  let callCount = 0
  let mirror: Mirror | undefined
  let ending: Error | undefined
  let markClosed: (error: Error) => void
  const closed = new Promise<Error>((resolve) => (markClosed = resolve))

  function close(error: Error): void {
    markClosed((ending ??= error))
    for (const stop of stops.splice(0)) stop()
    for (const call of calls.values()) call.reject(ending)
    calls.clear()
  }

  function disconnect(cause: unknown = 'it was ended'): void {
    close(new Error(`funlens: the worker's store is gone: ${messageOf(cause)}`, { cause }))
  }

  function take(callId: string): Call | undefined {
    const call = calls.get(callId)
    calls.delete(callId)
    return call
  }

  function call(action: string, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (ending) throw ending
      const callId = `${id}/${++callCount}`
      post(worker, { type: 'call', id: callId, action, args })
      calls.set(callId, { resolve, reject })
    })
  }

  function open({ state, actions, lock }: Welcome): void {
    mirror = createMirror(state)
    if (lock) stops.push(onLockFreed(worker, lock, () => disconnect()))
    signal?.removeEventListener('abort', abort)
    take(id)!.resolve({
      state: mirror.state,
      actions: Object.fromEntries(
        actions.map((name) => [name, (...args: unknown[]) => call(name, args)]),
      ),
      closed,
      dispose: () =>
        close(new Error("funlens: the connection to the worker's store was disposed of.")),
    })
  }

  function hear(reply: Reply): void {
    switch (reply.type) {
      case 'exposed':
        return mirror ? undefined : post(worker, { type: 'connect', id })
      case 'welcome':
        return reply.id === id && !mirror ? open(reply) : undefined
      case 'commit':
        if (isChanges(reply.changes)) return mirror?.apply(reply.label, reply.changes)
        return disconnect('it sent a malformed change')
      case 'result':
        return take(reply.id)?.resolve(reply.value)
      case 'failure':
        return take(reply.id)?.reject(unpackError(reply.error))
      case 'withdrawn':
        return disconnect('it was disposed of')
    }
  }

  const abort = (): void => close(signal!.reason as Error)
  const stops = [
    onMessage(worker, hear, () => disconnect('it runs another release of funlens')),
    ...onExitEvents(worker, () => mirror !== undefined, disconnect),
    () => signal?.removeEventListener('abort', abort),
  ]
  signal?.addEventListener('abort', abort)
  return new Promise((resolve, reject) => {
    calls.set(id, { resolve, reject })
    // A Node worker that has exited says so in this way, and will send no event.
    if ('threadId' in worker && worker.threadId === -1) disconnect()
    else post(worker, { type: 'connect', id })
  })
}

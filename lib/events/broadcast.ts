import type { EventBus, Name, UntypedBus } from './types.js'

export interface BroadcastOptions<Events> {
  /** The events that are sent and accepted. All of them by default. */
  only?: readonly Name<Events>[]
}

interface Sent {
  readonly name: string
  readonly payload: unknown
}

/** Marks our messages, on a channel that other code may use too, and is their format number. */
const MARK = 'funlens/events'

/** The event from another tab that each bus is emitting now. */
const arrivals = /* @__PURE__ */ new WeakMap<object, Sent>()

/** On a server, a channel would carry one user's events to the buses of all the others. */
function openChannel(name: string): BroadcastChannel | undefined {
  const isClient = 'document' in globalThis || 'importScripts' in globalThis
  return isClient && 'BroadcastChannel' in globalThis ? new BroadcastChannel(name) : undefined
}

/**
 * Carries the events of `bus` to and from the same app in other tabs. Returns the way to stop.
 *
 * @example
 * const stop = broadcast(bus, 'app', { only: ['loggedOut'] })
 */
export function broadcast<Events>(
  bus: EventBus<Events>,
  nameOrChannel: string | BroadcastChannel,
  { only }: BroadcastOptions<NoInfer<Events>> = {},
): () => void {
  const channel =
    typeof nameOrChannel === 'string' ? openChannel(`${MARK}:${nameOrChannel}`) : nameOrChannel
  if (!channel) return () => {}
  const { on, emit } = bus as unknown as UntypedBus
  const isCarried = (name: string): boolean => only?.includes(name as Name<Events>) ?? true

  function send({ name, payload }: Sent): void {
    const arrival = arrivals.get(bus)
    const isEcho = arrival?.name === name && Object.is(arrival.payload, payload)
    if (isEcho || !isCarried(name)) return
    try {
      channel!.postMessage({ [MARK]: 1, name, payload })
    } catch (cause) {
      throw new TypeError(`funlens: "${name}" cannot be sent to other tabs. ${String(cause)}`, {
        cause,
      })
    }
  }

  function receive({ data }: MessageEvent): void {
    const message = Object(data) as Sent & { [MARK]?: unknown }
    if (message[MARK] !== 1 || typeof message.name !== 'string' || message.name === '*') return
    if (!isCarried(message.name)) return
    arrivals.set(bus, message)
    try {
      emit(message.name, message.payload)
    } finally {
      arrivals.delete(bus)
    }
  }

  const off = on('*', send)
  channel.addEventListener('message', receive)
  return () => {
    off()
    channel.removeEventListener('message', receive)
    if (channel !== nameOrChannel) channel.close()
  }
}

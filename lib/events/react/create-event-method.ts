import { useEffect, useInsertionEffect, useLayoutEffect, useRef } from 'react'
import type { EventBus, ListenerOf, Name, UntypedBus } from '../types.js'

/** React 18 warns of a layout effect in a server render, where no effect runs anyway. */
const useEarlyEffect = typeof window === 'undefined' ? useEffect : useLayoutEffect

export interface EventMethods<Events> {
  /** Sends an event, and resolves to the listeners' answers. It is the bus's `ask`. */
  readonly emitEvent: EventBus<Events>['ask']
  /** Listens while the component is mounted. The listener is always that of the latest render. */
  readonly useEventListener: <N extends Name<Events> | '*'>(
    name: N,
    listener: ListenerOf<Events, N>,
  ) => void
}

/**
 * The React side of a bus.
 *
 * @example
 * export const { emitEvent, useEventListener } = createEventMethod(bus)
 */
export function createEventMethod<Events>(bus: EventBus<Events>): EventMethods<Events> {
  const { on } = bus as unknown as UntypedBus

  function useEventListener(
    name: string,
    listener: (payload: never, signal: AbortSignal) => unknown,
  ): void {
    const latest = useRef(listener)
    // The earliest effect: a render that is thrown away is never seen, and any other effect sees this.
    useInsertionEffect(() => {
      latest.current = listener
    })
    // Before the passive effects, so that it hears what a child emits on mounting.
    useEarlyEffect(() => on(name, (payload, signal) => latest.current(payload, signal)), [name])
  }

  return { emitEvent: bus.ask, useEventListener }
}

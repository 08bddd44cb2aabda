import { createEvents } from 'funlens/events'
import { createEventMethod, type EventMethods } from 'funlens/events/react'

export type AppEvents = Record<string, never>

export const bus = createEvents<AppEvents>()

type Methods = EventMethods<AppEvents>

const methods = createEventMethod(bus)
export const emitEvent: Methods['emitEvent'] = methods.emitEvent
export const useEventListener: Methods['useEventListener'] = methods.useEventListener

import { createEvents } from 'funlens/events'
import { createEventMethod } from 'funlens/events/react'

export type AppEvents = Record<string, never>

export const bus = createEvents<AppEvents>()

export const { emitEvent, useEventListener } = createEventMethod(bus)

import { createEvents } from 'funlens/events'
import { createEventMethod } from 'funlens/events/react'

export type AppEvents = {
  taskRemoved: { text: string }
}

export const bus = createEvents<AppEvents>()

export const { emitEvent, useEventListener } = createEventMethod(bus)

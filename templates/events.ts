import { createEvents } from 'funlens/events'

export type AppEvents = Record<string, never>

export const bus = createEvents<AppEvents>()

export { broadcast, type BroadcastOptions } from './broadcast.js'
export { createEvents } from './create-events.js'
export type { Answer, AnyEvent, EventBus, Listener, Payload } from './types.js'

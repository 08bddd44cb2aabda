'use client'

export { createEventMethod, type EventMethods } from './create-event-method.js'

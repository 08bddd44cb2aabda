import { broadcast, createEvents } from 'funlens/events'
import { createEventMethod } from 'funlens/events/react'
import { expectTypeOf } from 'vitest'

interface AppEvents {
  saved: { id: string }
  reload: void
  picked: string | null
  beforeLeave: (to: string) => Promise<boolean>
  count: () => number
}

const bus = createEvents<AppEvents>()

bus.on('saved', (payload, signal) => {
  expectTypeOf(payload).toEqualTypeOf<{ id: string }>()
  expectTypeOf(signal).toEqualTypeOf<AbortSignal>()
})
bus.on('reload', async () => {})
bus.once('beforeLeave', (to) => to === '/home')
bus.on('beforeLeave', async (to) => to === '/home')
// @ts-expect-error: a question needs its answer
bus.on('beforeLeave', () => {})
// @ts-expect-error: no such event
bus.on('save', () => {})

bus.on('*', ({ name, payload }) => {
  expectTypeOf(name).toEqualTypeOf<keyof AppEvents>()
  expectTypeOf(payload).not.toBeAny()
  if (name === 'saved') expectTypeOf(payload).toEqualTypeOf<{ id: string }>()
  if (name === 'beforeLeave') expectTypeOf(payload).toEqualTypeOf<string>()
})

bus.emit('reload')
bus.emit('picked', null)
// @ts-expect-error: the payload is missing
bus.emit('saved')
// @ts-expect-error: the payload is of another event
bus.emit('saved', 'a')
// @ts-expect-error: it carries nothing
bus.emit('reload', 1)
// @ts-expect-error: * is only for listening
bus.emit('*')

expectTypeOf(bus.ask('beforeLeave', '/', { signal: AbortSignal.abort() })).toEqualTypeOf<
  Promise<boolean[]>
>()
expectTypeOf(bus.ask('count')).toEqualTypeOf<Promise<number[]>>()
expectTypeOf(bus.waitFor('saved', { timeout: 5 })).toEqualTypeOf<Promise<{ id: string }>>()

broadcast(bus, 'app', { only: ['saved'] })
// @ts-expect-error: no such event
broadcast(bus, 'app', { only: ['save'] })

const { emitEvent, useEventListener } = createEventMethod(bus)
expectTypeOf(emitEvent('beforeLeave', '/')).toEqualTypeOf<Promise<boolean[]>>()
useEventListener('saved', ({ id }) => expectTypeOf(id).toBeString())
// @ts-expect-error: the answer is of the wrong type
useEventListener('count', () => 'one')

createEventMethod(createEvents<Record<string, never>>())

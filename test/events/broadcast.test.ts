import { broadcast, createEvents, type BroadcastOptions } from 'funlens/events'
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest'

type Events = { saved: { at: Date }; seen: number; done: void; run: { task: unknown } }

function tab(options?: BroadcastOptions<Events>) {
  const bus = createEvents<Events>()
  const heard: string[] = []
  bus.on('*', ({ name }) => heard.push(name))
  const stop = broadcast(bus, 'app', options)
  onTestFinished(stop)
  return { bus, heard, stop }
}

/** Messages keep their order, so after a round trip any echo would have come. */
async function roundTrip(from: ReturnType<typeof tab>, to: ReturnType<typeof tab>) {
  for (const [sender, receiver] of [
    [from, to],
    [to, from],
  ]) {
    const arrived = receiver.bus.waitFor('done')
    sender.bus.emit('done')
    await arrived
  }
}

beforeEach(() => void vi.stubGlobal('document', {}))
afterEach(() => void vi.unstubAllGlobals())

it('carries an event to each other tab once, with no echo', async () => {
  const [a, b, c] = [tab(), tab(), tab()]
  const arrived = c.bus.waitFor('saved')
  a.bus.emit('saved', { at: new Date(5) })
  expect(await arrived).toEqual({ at: new Date(5) })
  await roundTrip(a, b)
  for (const { heard } of [a, b, c])
    expect(heard.filter((name) => name === 'saved')).toHaveLength(1)
})

it('carries what a listener emits in answer to an event from another tab', async () => {
  const [a, b] = [tab(), tab()]
  b.bus.on('saved', () => b.bus.emit('seen', 2))
  const answer = a.bus.waitFor('seen')
  await a.bus.ask('saved', { at: new Date() })
  expect(await answer).toBe(2)
})

it('does not loop when one bus is broadcast twice', async () => {
  const [a, b] = [tab(), tab()]
  onTestFinished(broadcast(b.bus, 'app'))
  a.bus.emit('seen', 1)
  await roundTrip(a, b)
  expect(a.heard.filter((name) => name === 'seen')).toHaveLength(1)
})

it('sends and accepts only the events that are listed', async () => {
  const [a, b] = [tab({ only: ['done'] }), tab()]
  a.bus.emit('seen', 1)
  b.bus.emit('saved', { at: new Date() })
  await roundTrip(a, b)
  expect([a.heard, b.heard]).toEqual([
    ['seen', 'done', 'done'],
    ['saved', 'done', 'done'],
  ])
})

it('names an event that cannot be sent, after its own listeners have run', () => {
  const { bus, heard } = tab()
  expect(() => bus.emit('run', { task() {} })).toThrow('"run" cannot be sent to other tabs')
  expect(heard).toEqual(['run'])
})

it('ignores messages that are not events, and everything once it is stopped', async () => {
  const [a, b, stopped] = [tab(), tab(), tab()]
  stopped.stop()
  const other = new BroadcastChannel('funlens/events:app')
  for (const message of [null, 'seen', { name: 'seen' }]) other.postMessage(message)
  other.close()
  await roundTrip(a, b)
  expect([a.heard, stopped.heard]).toEqual([['done', 'done'], []])
})

it('opens no channel on a server, but uses one that it is given', async () => {
  vi.unstubAllGlobals()
  const [ours, theirs] = [new BroadcastChannel('threads'), new BroadcastChannel('threads')]
  onTestFinished(() => [ours, theirs].forEach((channel) => channel.close()))
  const opened = vi.fn()
  vi.stubGlobal('BroadcastChannel', opened)
  const [a, b] = [tab(), tab()]
  expect(opened).not.toHaveBeenCalled()
  broadcast(a.bus, ours)
  broadcast(b.bus, theirs)
  await roundTrip(a, b)
  expect(b.heard).toEqual(['done', 'done'])
})

import { readFileSync } from 'node:fs'
import { funState, remove } from 'funlens'
import { persist } from 'funlens/addons'
import { expect, it, vi } from 'vitest'
import { z } from 'zod'
import { envelope, memoryStorage, stateIn } from './support/storage.js'

const fixture = readFileSync(
  new URL('../../fixtures/persist/format-1.json', import.meta.url),
  'utf8',
)
const defaults = { shortcuts: { save: 's', print: 'p' } }
const everything = {
  text: '2024-02-29T12:00:00.000Z',
  rows: [{ id: 1, done: true, note: null }],
  shortcuts: { save: 's' },
  date: new Date('2024-02-29T12:00:00.000Z'),
  map: new Map([[1, new Set(['a'])]]),
  big: 12345678901234567890n,
  numbers: [NaN, -Infinity, -0],
  nothing: undefined,
  pattern: /a+/gi,
  link: new URL('https://example.com/a'),
  bytes: new Uint8Array([0, 255]),
  lookalike: { $type: 'Date' },
}

function load<T>(initial: T, storage, options = {}) {
  const state = funState(initial)
  return { state, saved: persist(state, { key: 'app', storage, ...options }) }
}

it('opens format 1, with each Map, Set, Date and date-like string as it was', () => {
  const { state } = load(defaults, memoryStorage({ app: fixture }), { version: 2 })
  expect(state.get()).toStrictEqual(everything)
})

it('writes format 1', async () => {
  const storage = memoryStorage()
  const { state, saved } = load(defaults, storage, { version: 2 })
  state.set(everything as never)
  await saved.flush()
  expect(JSON.parse(storage.items.app)).toEqual(JSON.parse(fixture))
})

it('adds a new nested default, and keeps an entry deleted that the user deleted', async () => {
  const storage = memoryStorage()
  const first = load({ keys: { save: 's', print: 'p' } as Record<string, string> }, storage)
  remove(first.state.prop('keys').prop('print'))
  await first.saved.flush()
  const second = load({ keys: { save: 'S', print: 'p', find: 'f' }, zoom: 1 }, storage)
  expect(second.state.get()).toEqual({ keys: { save: 's', find: 'f' }, zoom: 1 })
  second.state.prop('zoom').set(2)
  await second.saved.flush()
  expect(load({ keys: { print: 'p' } }, storage).state.get().keys).not.toHaveProperty('print')
})

it('treats __proto__ and constructor as plain keys', async () => {
  const storage = memoryStorage()
  const words = JSON.parse('{"__proto__":{"count":1},"constructor":2}')
  const first = load({ words: {} }, storage)
  first.state.prop('words').set(words)
  await first.saved.flush()
  const loaded = load({ words: {} }, storage).state.get().words
  expect(Object.entries(loaded)).toEqual(Object.entries(words))
  expect(Object.getPrototypeOf(loaded)).toBe(Object.prototype)
})

it('migrates, fills in defaults, checks the result, and saves it as the new version', async () => {
  const storage = memoryStorage({ app: envelope({ name: ' Ada ' }, 1) })
  const migrate = vi.fn(async ({ name }) => ({ names: [name] }))
  const schema = z.object({ names: z.array(z.string().trim()), zoom: z.number() })
  const { state, saved } = load({ names: [], zoom: 1 }, storage, { version: 2, migrate, schema })
  await saved.flush()
  expect(migrate).toHaveBeenCalledExactlyOnceWith({ name: ' Ada ' }, 1)
  expect([state.get(), stateIn(storage)]).toEqual(Array(2).fill({ names: ['Ada'], zoom: 1 }))
  expect(JSON.parse(storage.items.app).version).toBe(2)
})

it('refuses data that refers to itself, and says where', async () => {
  const loop = { next: {} }
  loop.next = loop
  const { state, saved } = load({}, memoryStorage(), { onError() {} })
  state.set({ loop })
  await saved.flush()
  expect(saved.error.get()!.message).toContain(
    'state.loop.next is a reference to its own container',
  )
})

it('stores data 400 levels deep, and names that limit when deeper data fails', async () => {
  const nested = (depth: number) => Array.from({ length: depth }).reduce((next) => ({ next }), 0)
  const storage = memoryStorage()
  const { state, saved } = load<unknown>(0, storage, { onError() {} })
  state.set(nested(20_000))
  expect(await saved.flush()).toBe(false)
  expect(saved.error.get()!.message).toContain('Keep data within 400 levels')
  state.set(nested(400))
  await saved.flush()
  expect(load<unknown>(0, storage).state.get()).toEqual(nested(400))
})

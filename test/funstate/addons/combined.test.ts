import { defineStore, funState, insert } from 'funlens'
import { devtools, persist, syncTabs, undoable, validate } from 'funlens/addons'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { installExtension } from './support/extension.js'
import { createNetwork } from './support/network.js'
import { envelope, gatedStorage, memoryStorage, microtasks, stateIn } from './support/storage.js'

const defaults = () => ({ a: 0, b: 0, log: [] as string[] })

let network: ReturnType<typeof createNetwork>

function openTab(storage, options = {}) {
  const onError = vi.fn()
  const { store, start } = defineStore({
    name: 'app',
    state: defaults,
    addons: (state) => ({
      history: undoable(state),
      tabs: syncTabs(state, network.open(), { onError }),
      saved: persist(state, { key: 'app', storage, onError, ...options }),
      check: validate(state, ({ a, b }) => a + b < 100),
    }),
  }).prepare()
  return { ...store, onError, start, stop: start() }
}

async function settle() {
  for (let round = 0; round < 3; round++) {
    await microtasks()
    network.settle()
    await vi.advanceTimersByTimeAsync(300)
  }
}

function failingOnce(items) {
  const storage = memoryStorage(items)
  vi.spyOn(storage, 'getItem').mockImplementationOnce(() => {
    throw new Error('busy')
  })
  return storage
}

beforeEach(() => {
  vi.useFakeTimers()
  network = createNetwork()
})
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

describe('a store that starts again', () => {
  it('keeps what a tab saved that has come and gone meanwhile', async () => {
    const storage = memoryStorage()
    const first = openTab(storage)
    await settle()
    first.stop()
    const second = openTab(storage)
    second.state.prop('b').set(2)
    second.dispose()
    first.start()
    first.state.prop('a').set(1)
    await settle()
    expect(stateIn(storage)).toEqual({ a: 1, b: 2, log: [] })
  })

  it('keeps a write that comes while it loads again', async () => {
    const storage = gatedStorage()
    const tab = openTab(storage)
    await storage.drain()
    tab.stop()
    storage.items.app = envelope({ b: 2, log: ['theirs'] })
    tab.start()
    insert(tab.state.prop('log'), 'ours', 0)
    await storage.drain()
    expect(tab.state.get()).toEqual({ a: 0, b: 2, log: ['ours', 'theirs'] })
  })

  it('reports data that it cannot use only once', () => {
    const tab = openTab(memoryStorage({ app: '{' }))
    tab.stop()
    tab.start()
    expect([tab.onError.mock.calls.length, tab.addons.saved.status.get()]).toEqual([1, 'error'])
  })
})

describe('a tab that could not read the storage', () => {
  it.each(['first', 'second'])('erases and doubles nothing when it opens %s', async (turn) => {
    const items = { app: envelope({ a: 7, b: 0, log: ['one'] }) }
    const storages = [failingOnce(items), memoryStorage(items)]
    const tabs: ReturnType<typeof openTab>[] = []
    for (const storage of turn === 'first' ? storages : storages.reverse()) {
      tabs.push(openTab(storage))
      await settle()
    }
    expect(stateIn({ items })).toEqual({ a: 7, b: 0, log: ['one'] })
    for (const { state } of tabs) state.prop('b').set(2)
    await settle()
    tabs[0].state.prop('a').set(8)
    await settle()
    for (const { state } of tabs) expect(state.get()).toEqual({ a: 8, b: 2, log: ['one'] })
  })
})

it("does not save an old tab's data as the new version, unmigrated", async () => {
  const storage = memoryStorage({ app: envelope({ a: 1 }) })
  openTab(storage)
  await settle()
  const newer = openTab(storage, { version: 1, migrate: ({ a }) => ({ a: a * 10 }) })
  await settle()
  expect(newer.state.get().a).toBe(10)
  expect(JSON.parse(storage.items.app)).toMatchObject({ version: 1, state: { a: 10 } })
})

it('leaves out an early write that is invalid on the stored state, and keeps the rest', async () => {
  const storage = gatedStorage({ app: envelope({ a: 60, log: ['stored'] }) })
  const tab = openTab(storage)
  tab.state.prop('b').set(60)
  insert(tab.state.prop('log'), 'early', 0)
  await storage.drain()
  expect(tab.state.get()).toEqual({ a: 60, b: 0, log: ['early', 'stored'] })
  expect(tab.onError.mock.calls[0][0].reason).toBe('invalid')
})

it('saves a write that follows clear(), though an earlier save was still in line', async () => {
  const storage = gatedStorage()
  const { state, addons } = openTab(storage)
  await storage.drain()
  for (const a of [1, 2]) {
    state.prop('a').set(a)
    vi.advanceTimersByTime(300)
  }
  void addons.saved.clear()
  state.prop('a').set(3)
  await storage.drain()
  vi.advanceTimersByTime(300)
  await storage.drain()
  expect(stateIn(storage).a).toBe(3)
})

it('backs up what it could not load because a parent of its handle was missing', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const text = envelope({ zoom: 5 })
  const storage = memoryStorage({ app: text })
  const user = funState(null as { view: { zoom: number } } | null)
  const saved = persist(user.prop('view'), { key: 'app', storage, onError() {} })
  warn.mockRestore()
  expect(saved.error.get()?.message).toContain('a parent is missing')
  user.set({ view: { zoom: 1 } })
  await saved.flush()
  expect([storage.items['app.backup.1'], stateIn(storage)]).toEqual([text, { zoom: 1 }])
})

it.each([false, true])('saves the present after a jump in time (syncTabs: %s)', async (hasTabs) => {
  const [monitor, storage, app] = [installExtension(), memoryStorage(), funState(defaults())]
  devtools(app)
  persist(app, { key: 'app', storage })
  if (hasTabs) syncTabs(app, network.open())
  await settle()
  for (const a of [1, 2]) app.prop('a').set(a)
  monitor.dispatch('JUMP_TO_STATE', 1)
  await settle()
  expect([app.get().a, stateIn(storage).a]).toEqual([1, 2])
})

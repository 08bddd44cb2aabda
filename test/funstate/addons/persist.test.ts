import 'fake-indexeddb/auto'
import { byId, defineStore, funState, insert, onCommit, remove, transaction } from 'funlens'
import { origins, persist, undoable, validate, type PersistOptions } from 'funlens/addons'
import { del, get, set } from 'idb-keyval'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { envelope, gatedStorage, memoryStorage, microtasks, stateIn } from './support/storage.js'

const defaults = () => ({ a: 0, b: 0, rows: [] as { id: number; text?: string }[] })

function setUp<S extends ReturnType<typeof memoryStorage | typeof gatedStorage>>(
  storage: S,
  options?: Partial<PersistOptions<ReturnType<typeof defaults>>>,
) {
  const app = funState(defaults())
  const onError = vi.fn()
  const saved = persist(app, { key: 'app', storage, onError, ...options })
  return { app, saved, storage, onError, a: app.prop('a') }
}

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }))
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

describe('loading', () => {
  it('is done at once from a synchronous storage, saves nothing and is no undo step', () => {
    const storage = memoryStorage({ app: envelope({ a: 1, b: 2, rows: [] }) })
    const app = funState(defaults())
    const history = undoable(app)
    const saved = persist(app, { key: 'app', storage })
    expect([app.get().b, saved.status.get(), history.canUndo.get()]).toEqual([2, 'ready', false])
    expect(vi.getTimerCount()).toBe(0)
  })

  it('wakes only the subscribers of what differs', async () => {
    const { app, storage } = setUp(gatedStorage({ app: envelope({ a: 1, b: 0, rows: [] }) }))
    const listener = vi.fn()
    app.prop('rows').subscribe(listener)
    await storage.drain()
    expect(app.get().a).toBe(1)
    expect(listener).not.toHaveBeenCalled()
  })

  it('keeps a write that came before an async load ended, and what was stored too', async () => {
    const stored = envelope({ a: 1, b: 2, rows: [{ id: 1 }, { id: 2 }] })
    const { app, a, saved, storage } = setUp(gatedStorage({ app: stored }))
    a.set(9)
    app.prop('rows').set([{ id: 2, text: 'fetched' }, { id: 3 }])
    vi.runAllTimers()
    expect([saved.status.get(), storage.waiting.length]).toEqual(['loading', 1])
    await storage.drain()
    await saved.ready
    const merged = { a: 9, b: 2, rows: [{ id: 1 }, { id: 2, text: 'fetched' }, { id: 3 }] }
    expect([app.get(), stateIn(storage)]).toEqual([merged, merged])
  })

  it('tries again before it saves, if the storage could not be read', async () => {
    const { a, saved, storage, onError } = setUp(gatedStorage({ app: envelope({ b: 2 }) }))
    await storage.pass(new Error('busy'))
    await saved.ready
    expect(onError.mock.calls[0][0]).toMatchObject({ reason: 'read', key: 'app' })
    a.set(9)
    vi.runAllTimers()
    await storage.drain()
    expect([stateIn(storage), saved.status.get()]).toEqual([{ a: 9, b: 2, rows: [] }, 'ready'])
  })

  it('keeps a stored state when a subscriber throws at the sight of it', () => {
    const app = funState(defaults())
    const storage = memoryStorage({ app: envelope({ a: 1 }) })
    const onError = vi.fn()
    onCommit(app, () => {
      throw new Error('from a listener')
    })
    expect(() => persist(app, { key: 'app', storage, onError })).toThrow('from a listener')
    expect([app.get().a, onError.mock.calls]).toEqual([1, []])
  })
})

describe('saving', () => {
  it('makes one save of many writes, and does not put it off for ever', () => {
    const { a, storage } = setUp(memoryStorage())
    const setItem = vi.spyOn(storage, 'setItem')
    for (let count = 1; count <= 50; count++) {
      a.set(count)
      vi.advanceTimersByTime(10)
    }
    expect([setItem.mock.calls.length, stateIn(storage).a]).toEqual([2, 50])
  })

  it('has one call under way at a time, so that saves land in order', async () => {
    const { a, storage } = setUp(gatedStorage())
    for (let count = 1; count <= 10; count++) {
      a.set(count)
      vi.runAllTimers()
      if (count % 2) await storage.pass()
      expect(storage.waiting.length).toBeLessThanOrEqual(1)
    }
    await storage.drain()
    expect(stateIn(storage).a).toBe(10)
  })

  it('updates memory and tells onError when the storage is full, and saves once it can', async () => {
    const { a, saved, storage, onError } = setUp(memoryStorage())
    const full = new DOMException('The quota has been exceeded.', 'QuotaExceededError')
    vi.spyOn(storage, 'setItem').mockRejectedValueOnce(full)
    a.set(1)
    expect([await saved.flush(), a.get(), saved.status.get()]).toEqual([false, 1, 'error'])
    expect(onError).toHaveBeenCalledExactlyOnceWith(saved.error.get())
    expect(saved.error.get()).toMatchObject({ reason: 'write', cause: full })
    expect([await saved.flush(), stateIn(storage).a, saved.error.get()]).toEqual([
      true,
      1,
      undefined,
    ])
  })

  it('names the place of a value that cannot be stored, and keeps the last save', async () => {
    const { app, a, saved, storage } = setUp(memoryStorage())
    a.set(1)
    await saved.flush()
    insert(app.prop('rows'), { id: 1, text: new (class Money {})() as string })
    await saved.flush()
    expect(saved.error.get()!.message).toContain('state.rows[0].text is an instance of Money')
    expect(stateIn(storage).a).toBe(1)
  })

  it('flushes the writes of the transaction that calls it, if they commit', async () => {
    const { a, saved, storage } = setUp(memoryStorage())
    await transaction(() => (a.set(1), saved.flush()))
    expect(stateIn(storage).a).toBe(1)
    a.set(2)
    const failing = () => {
      a.set(3)
      void saved.flush()
      throw new Error('late')
    }
    expect(() => transaction(failing)).toThrow('late')
    await microtasks()
    expect(stateIn(storage).a).toBe(2)
  })

  it('saves remote changes and undo, but not time travel', () => {
    const { a, storage } = setUp(memoryStorage())
    const seen = [origins.remote, origins.history, origins.devtools].map((origin, count) => {
      transaction(() => a.set(count + 1), undefined, origin)
      vi.runAllTimers()
      return stateIn(storage).a
    })
    expect(seen).toEqual([1, 2, 2])
  })

  it('saves only the part that it is focused on, written before or after it was attached', () => {
    const rows = funState([{ id: 1, text: '' }, { id: 2 }])
    const storage = memoryStorage()
    rows.focus(byId(1)).prop('text').set('before')
    persist(rows.focus(byId(1)), { key: 'app', storage })
    vi.runAllTimers()
    expect(stateIn(storage)).toEqual({ id: 1, text: 'before' })
    remove(rows.focus(byId(2)))
    expect(vi.getTimerCount()).toBe(0)
  })

  it('clears a backup whose predecessor was removed by hand', async () => {
    const { saved, storage } = setUp(memoryStorage({ 'app.backup.2': 'old' }))
    await saved.clear()
    expect(storage.items).toEqual({})
  })

  it('clears the entry, its backups and a pending save, and saves the next write', async () => {
    const { a, saved, storage } = setUp(memoryStorage({ app: 'junk', other: 'kept' }))
    a.set(1)
    await saved.flush()
    a.set(2)
    await saved.clear()
    vi.runAllTimers()
    expect([storage.items, a.get()]).toEqual([{ other: 'kept' }, 2])
    a.set(3)
    vi.runAllTimers()
    expect(stateIn(storage).a).toBe(3)
  })
})

describe('data that cannot be used', () => {
  const broken = () => {
    throw new Error('no such field')
  }

  it.each([
    ['corrupt', '{"funlens":1,"ver', {}],
    ['corrupt', '', {}],
    ['corrupt', '{"funlens":1,"version":0}', {}],
    ['corrupt', envelope({ a: { $type: 'Hologram' } }), {}],
    ['foreign', '{"state":{"a":1},"version":0}', {}],
    ['foreign', 'null', {}],
    ['newer', envelope({ a: 1 }, 3), { version: 2 }],
    ['newer', '{"funlens":2}', {}],
    ['migrate', envelope({ a: 1 }), { version: 1 }],
    ['migrate', envelope({ a: 1 }), { version: 1, migrate: broken }],
    ['migrate', envelope({ a: 1 }), { version: 1, migrate: async () => {} }],
    ['invalid', envelope({ a: -1 }), { schema: ({ a }) => a >= 0 }],
  ])('is reported as %s and copied before it is overwritten: %s', async (reason, text, options) => {
    const { app, a, saved, storage, onError } = setUp(memoryStorage({ app: text }), options)
    await saved.ready
    expect([app.get(), saved.status.get()]).toEqual([defaults(), 'error'])
    expect(onError.mock.calls).toMatchObject([[{ reason }]])
    expect(storage.items).toEqual({ app: text })
    a.set(5)
    await saved.flush()
    expect([storage.items['app.backup.1'], stateIn(storage).a]).toEqual([text, 5])
  })

  it('includes what validate refuses', async () => {
    const app = funState(defaults())
    const storage = memoryStorage({ app: envelope({ a: -1 }) })
    validate(app, ({ a }) => a >= 0)
    const saved = persist(app, { key: 'app', storage, onError() {} })
    app.prop('b').set(1)
    expect(saved.error.get()!.reason).toBe('invalid')
    await saved.flush()
    expect(storage.items['app.backup.1']).toBe(envelope({ a: -1 }))
  })

  it('overwrites no earlier backup, and nothing at all if the copy fails', async () => {
    const { a, saved, storage } = setUp(memoryStorage({ app: 'new', 'app.backup.1': 'old' }))
    vi.spyOn(storage, 'setItem').mockRejectedValueOnce(new Error('full'))
    a.set(1)
    expect([await saved.flush(), storage.items.app]).toEqual([false, 'new'])
    await saved.flush()
    expect(storage.items).toMatchObject({ 'app.backup.1': 'old', 'app.backup.2': 'new' })
  })

  it('is noticed when another tab writes it later', async () => {
    const { a, saved, storage } = setUp(memoryStorage())
    const saveOver = (text: string) => (
      (storage.items.app = text),
      a.mod((n) => n + 1),
      saved.flush()
    )
    await saveOver(envelope({ a: 7 }))
    expect(Object.keys(storage.items)).toEqual(['app'])
    await saveOver('junk')
    expect(storage.items['app.backup.1']).toBe('junk')
    expect(await saveOver(envelope({ a: 7 }, 1))).toBe(false)
    expect([storage.items.app, saved.error.get()!.reason]).toEqual([envelope({ a: 7 }, 1), 'newer'])
  })
})

describe('in a store', () => {
  const define = (storage) =>
    defineStore({
      name: 'app',
      state: defaults,
      addons: (state) => ({ saved: persist(state, { key: 'app', storage }) }),
    })

  it('does nothing until it starts, loads once, and saves when it stops', () => {
    const storage = memoryStorage({ app: envelope({ b: 2 }) })
    const getItem = vi.spyOn(storage, 'getItem')
    const { store, start } = define(storage).prepare()
    store.state.prop('a').set(1)
    expect([getItem.mock.calls.length, vi.getTimerCount()]).toEqual([0, 0])
    start()()
    expect([stateIn(storage), vi.getTimerCount()]).toEqual([{ a: 1, b: 2, rows: [] }, 0])
    store.state.prop('b').set(3)
    start()
    expect(store.state.get().b).toBe(3)
    store.dispose()
    expect([stateIn(storage).b, vi.getTimerCount()]).toEqual([3, 0])
  })

  it('hands its last writes to its successor, though neither has finished loading', async () => {
    const storage = gatedStorage({ app: envelope({ b: 2 }) })
    const first = define(storage).create()
    first.state.prop('a').set(1)
    first.dispose()
    first.state.prop('a').set(8)
    const second = define(storage).create()
    await storage.drain()
    expect([first.state.get().b, second.state.get()]).toEqual([0, { a: 1, b: 2, rows: [] }])
  })
})

it('is harmless on a server, even one whose runtime has a localStorage', async () => {
  const storage = memoryStorage({ app: envelope({ a: 1 }) })
  vi.stubGlobal('localStorage', storage)
  const app = funState(defaults())
  const saved = persist(app, { key: 'app' })
  app.prop('b').set(1)
  await saved.ready
  expect([app.get().a, saved.status.get(), vi.getTimerCount()]).toEqual([0, 'ready', 0])
  expect(await saved.flush()).toBe(false)
})

it('stores in IndexedDB through idb-keyval', async () => {
  vi.useRealTimers()
  const storage = { getItem: get<string>, setItem: set, removeItem: del }
  const [first, second] = [funState(defaults()), funState(defaults())]
  const saved = persist(first, { key: 'app', storage })
  first.prop('a').set(4)
  await saved.flush()
  await persist(second, { key: 'app', storage }).ready
  expect(second.get().a).toBe(4)
})

it('says what is wrong with its options', () => {
  const app = funState(0)
  expect(() => persist(app, undefined as never)).toThrow('needs a key')
  expect(() => persist(app, { key: 'a', storage: {} as never })).toThrow('getItem, setItem and')
  expect(() => persist(app, { key: 'a', version: NaN })).toThrow('version is a number')
  expect(() => persist(app, { key: 'a', schema: {} as never })).toThrow('Standard Schema')
})

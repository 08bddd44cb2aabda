import { readFileSync } from 'node:fs'
import { funState } from 'funlens'
import { persist, wipe } from 'funlens/addons'
import { describe, expect, it, vi } from 'vitest'
import { memoryStorage, stateIn } from './support/storage.js'

/** The storages that zustand 5.1.0 and redux-persist 6.0.0 left, with the name `app`. */
const left = JSON.parse(
  readFileSync(new URL('../../fixtures/persist/other-libraries.json', import.meta.url), 'utf8'),
)
const data = { title: 'Mine', rows: [{ id: 1, text: 'Say "hi"', $type: 'Date' }], zoom: 1 }

function load(items, options, quota = Infinity) {
  const storage = memoryStorage({ ...items })
  const { setItem } = storage
  storage.setItem = (key, text) => {
    if (Object.values({ ...storage.items, [key]: text }).join('').length > quota)
      throw new Error('full')
    setItem(key, text)
  }
  const app = funState({ title: '', rows: [] as object[], zoom: 1 })
  return { app, storage, saved: persist(app, { key: 'app', storage, onError() {}, ...options }) }
}

describe.each(['zustand', 'redux-persist'])('the data of %s', (takeOver) => {
  const items = left[takeOver]

  it('loads with new defaults, is left alone until a write, and then leaves no copy', async () => {
    const { app, saved, storage } = load(items, { takeOver })
    await saved.flush()
    expect([app.get(), storage.items]).toEqual([data, items])
    app.prop('zoom').set(2)
    await saved.flush()
    expect(Object.keys(storage.items)).toEqual(['app'])
    expect(load(storage.items, {}).app.get()).toEqual({ ...data, zoom: 2 })
  })

  it('goes to migrate with its own version, if that is lower', () => {
    const migrate = vi.fn((old) => ({ ...old, zoom: 3 }))
    const zoomAt = (version) =>
      load(left[`${takeOver}, version 2`], { takeOver, version, migrate }).app.get().zoom
    expect([zoomAt(2), zoomAt(3)]).toEqual([1, 3])
    expect(migrate).toHaveBeenCalledExactlyOnceWith({ title: data.title, rows: data.rows }, 2)
  })

  const large = Object.fromEntries(
    Object.entries<string>(items).map(([key, text]) => [
      key,
      text.replace('Mine', 'x'.repeat(2_700_000)),
    ]),
  )

  it('is taken over where there is no room for two of it', async () => {
    const { app, saved, storage } = load(large, { takeOver }, 5_000_000)
    app.prop('zoom').set(2)
    expect([await saved.flush(), stateIn(storage).title.length]).toEqual([true, 2_700_000])
  })

  it('stays as it is if the new text does not fit', async () => {
    const { app, saved, storage } = load(large, { takeOver }, 5_000_000)
    app.prop('title').mod((title) => title + title)
    expect([await saved.flush(), storage.items]).toEqual([false, large])
  })

  it('is still there after a save, if it could not be taken over', async () => {
    const { app, saved, storage } = load(items, { takeOver, schema: () => false })
    expect(saved.error.get()!.reason).toBe('invalid')
    app.prop('zoom').set(2)
    await saved.flush()
    expect(Object.values(storage.items)).toContain(Object.values(items)[0])
  })

  it('goes with a wipe', async () => {
    const { app, storage } = load(items, { takeOver })
    await wipe(app)
    expect(JSON.stringify(storage.items)).not.toContain('Mine')
  })

  it('is named in the error, if the option is missing', () => {
    const { saved } = load(items, { key: Object.keys(items)[0] })
    expect(saved.error.get()!.message).toContain(`pass takeOver: '${takeOver}'`)
  })
})

it('takes over redux-persist in place when given its whole key, and refuses an unknown library', () => {
  const { app } = load(left['redux-persist'], { key: 'persist:app', takeOver: 'redux-persist' })
  expect(app.get()).toEqual(data)
  expect(() => load({}, { takeOver: 'mobx' })).toThrow("takeOver is 'zustand' or")
})

// @vitest-environment jsdom
import { execFileSync } from 'node:child_process'
import { defineStore, effect, funState } from 'funlens'
import { persist } from 'funlens/addons'
import { resetStores } from 'funlens/testing'
import { afterEach, expect, it, vi } from 'vitest'
import { createI18n } from 'funlens/i18n'
import { catalogueOf, holdBack } from '../i18n/catalogue-of.js'

afterEach(() => {
  vi.useRealTimers()
  localStorage.clear()
})

const counter = (options = {}) =>
  defineStore({
    name: 'count',
    state: () => 0,
    addons: (state) => ({ saved: persist(state, { key: 'count', ...options }) }),
  })

function asyncStorage() {
  const texts = new Map<string, string>()
  return {
    texts,
    getItem: async (key) => texts.get(key),
    setItem: async (key, text) => void texts.set(key, await text),
    removeItem: async (key) => void texts.delete(key),
  }
}

it('stops every shared store, so that the next use makes a new one', async () => {
  const stopped = vi.fn()
  const stores = ['a', 'b'].map((name) =>
    defineStore({ name, state: () => 0, addons: () => void effect(() => stopped) }),
  )
  for (const store of stores) store.shared.state.set(1)
  await resetStores()
  expect(stopped).toHaveBeenCalledTimes(2)
  expect(stores.map((store) => store.shared.state.get())).toEqual([0, 0])
})

it('empties a synchronous storage at once, and leaves the keys of others', async () => {
  const store = counter()
  localStorage.setItem('theme', 'dark')
  store.shared.state.set(1)
  await store.shared.addons.saved.flush()
  store.shared.state.set(2)
  void resetStores()
  expect({ ...localStorage }).toEqual({ theme: 'dark' })
  expect(store.shared.state.get()).toBe(0)
})

it('empties an async storage, after the save that is under way', async () => {
  const storage = asyncStorage()
  const store = counter({ storage })
  await store.shared.addons.saved.ready
  store.shared.state.set(1)
  void store.shared.addons.saved.flush()
  await resetStores()
  expect(storage.texts.size).toBe(0)
  await store.shared.addons.saved.ready
  expect(store.shared.state.get()).toBe(0)
})

it('drops the pending save of a store that is not shared, test after test', async () => {
  vi.useFakeTimers()
  const count = funState(0)
  persist(count, { key: 'count' })
  for (const value of [1, 2]) {
    count.set(value)
    await resetStores()
    expect(vi.getTimerCount()).toBe(0)
    await vi.runAllTimersAsync()
    expect(localStorage.length).toBe(0)
  }
})

it('keeps an action that ends later from saving', async () => {
  vi.useFakeTimers()
  const { state } = counter().shared
  await resetStores()
  state.set(1)
  await vi.runAllTimersAsync()
  expect(localStorage.length).toBe(0)
})

it('ends although a storage hangs or fails, under fake timers too', async () => {
  vi.useFakeTimers()
  const broken = [() => new Promise(() => {}), () => Promise.reject(new Error('broken'))]
  for (const getItem of broken) {
    void counter({ storage: { ...asyncStorage(), getItem }, onError() {} }).shared
  }
  await expect(resetStores()).resolves.toBeUndefined()
})

it('resets the other stores when a cleanup throws, and then rejects', async () => {
  const fail = () => {
    throw new Error('stuck')
  }
  void defineStore({ name: 'bad', state: () => 0, addons: () => ({ bad: { dispose: fail } }) })
    .shared
  const store = counter()
  store.shared.state.set(1)
  await expect(resetStores()).rejects.toThrow('stuck')
  expect(store.shared.state.get()).toBe(0)
})

it('goes back to the first locale, and lets none that is loading win', async () => {
  const catalogue = catalogueOf({ en: { m: 'Hi' }, de: { m: 'Hallo' }, fr: { m: 'Salut' } })
  const french = holdBack(catalogue, 'fr')
  const i18n = createI18n(catalogue)
  await i18n.setLocale('de')
  const choosing = i18n.setLocale('fr')
  await resetStores()
  french.arrive()
  expect([await choosing, i18n.locale.get(), i18n.current.get().t('m')]).toEqual([
    false,
    'en',
    'Hi',
  ])
})

it('says that it cannot work in a production build', () => {
  const script = `try { require('funlens/testing').resetStores() } catch (e) { console.log(e.message) }`
  const env = { ...process.env, NODE_ENV: 'production' }
  expect(execFileSync(process.execPath, ['-e', script], { env, encoding: 'utf8' })).toContain(
    "NODE_ENV set to 'test'",
  )
})

import { resolve } from 'node:path'
import { runInNewContext } from 'node:vm'
import { build } from 'esbuild'
import { describe, expect, it, vi } from 'vitest'
import manifest from '../package.json' with { type: 'json' }
import { catalogueOf } from './i18n/catalogue-of.js'

const ENTRIES = ['', '/addons', '/events', '/i18n', '/react']

/** Swaps files as Metro does, by the manifest's `react-native` field. */
const metro = {
  name: 'metro',
  setup({ onResolve }) {
    onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const swaps = Object.entries(manifest['react-native'])
      const swap = swaps.find(([from]) => resolve(from) === resolve(resolveDir, path))
      return swap && { path: resolve(swap[1]) }
    })
  },
}

/** A copy of the built package in a realm of its own, which has no `process` unless it is given one. */
async function load({ without = [], globals = {}, isNative = false } = {}) {
  const { outputFiles } = await build({
    stdin: {
      contents: ENTRIES.map((entry) => `export * from 'funlens${entry}'`).join('\n'),
      resolveDir: '.',
    },
    bundle: true,
    write: false,
    // This platform leaves `process.env` as it is written.
    platform: 'neutral',
    format: 'cjs',
    external: ['react', 'react-native'],
    alias: { immer: resolve('node_modules/immer/dist/immer.production.mjs') },
    plugins: isNative ? [metro] : [],
  })
  const source = `(module, require) => { ${outputFiles[0].text} }`
  const realm = { AbortController, AbortSignal, setTimeout, clearTimeout, console, ...globals }
  const removals = without.map((name) => `delete globalThis.${name};`).join('')
  const run = runInNewContext(removals + source, realm)
  const modules = { react: await import('react'), 'react-native': globals }
  const copy = () => {
    const module = { exports: {} }
    run(module, (name) => modules[name])
    return module.exports
  }
  return { ...copy(), copy }
}

it('runs with no process, as a production build', async () => {
  const { defineStore, update } = await load()
  const { state } = defineStore({ name: 'list', state: () => [1] }).shared
  update(state, (draft) => draft.push(2))
  expect([[...state.get()], Object.isFrozen(state.get())]).toEqual([[1, 2], false])
})

it('keeps one handle for a key, and reverts, with no WeakRef or FinalizationRegistry', async () => {
  const { funState, optimistic } = await load({ without: ['WeakRef', 'FinalizationRegistry'] })
  const record = funState({})
  const handles = Array.from({ length: 500 }, (_, i) => record.prop(`key${i}`))
  expect(handles.every((handle, i) => handle === record.prop(`key${i}`))).toBe(true)
  const revert = optimistic(() => handles[0].set(1))
  revert()
  expect(handles[0].get()).toBeUndefined()
})

it('answers and cancels an ask with no AbortSignal.any', async () => {
  const bus = (await load({ globals: { AbortSignal: {} } })).createEvents()
  const controller = new AbortController()
  const heard = []
  bus.on('size', (_, signal) => heard.push(signal))
  expect([...(await bus.ask('size', 0, { signal: controller.signal }))]).toEqual([1])
  bus.on('size', () => new Promise(() => {}))
  const asking = bus.ask('size', 0, { signal: controller.signal })
  controller.abort('enough')
  await expect(asking).rejects.toBe('enough')
  expect(heard[1].aborted).toBe(true)
})

describe('with no Intl.Locale or Intl.PluralRules', () => {
  const without = ['Intl.Locale', 'Intl.PluralRules']
  const texts = { en: { hi: 'Hi', left: '{n, plural, other {# left}}' }, de: { hi: 'Hallo' } }

  it('a switch fails and a plural is reported, each naming its polyfill', async () => {
    const { createI18n, matchLocale } = await load({ without })
    const errors = []
    const i18n = createI18n(catalogueOf(texts), { onError: ({ message }) => errors.push(message) })
    expect([await i18n.setLocale('de'), i18n.current.get().t('hi')]).toEqual([false, 'Hi'])
    i18n.current.get().t('left', { n: 2 })
    expect(errors).toEqual([
      expect.stringMatching(/locale de .* no Intl\.Locale.* @formatjs\/intl-locale/),
      expect.stringMatching(/"left".* no Intl\.PluralRules.* @formatjs\/intl-pluralrules/),
    ])
    expect(() => matchLocale('de', ['en', 'de'])).toThrow('Intl.Locale')
  })

  it('inline messages match the very tag, and report any other', async () => {
    const onError = vi.fn()
    const { createTranslator } = (await load({ without })).defineLocale({ onError })
    const hi = { en: 'Hi', de: 'Hallo' }
    expect([createTranslator('de')(hi), onError.mock.calls.length]).toEqual(['Hallo', 0])
    createTranslator('de-AT')(hi)
    expect(onError.mock.calls[0][0].message).toContain('no Intl.Locale')
  })
})

it('reports the polyfill that a list or a relative time needs, and goes on', async () => {
  const { createI18n } = await load({ without: ['Intl.ListFormat', 'Intl.RelativeTimeFormat'] })
  const errors = []
  const i18n = createI18n(catalogueOf({ en: {} }), {
    onError: ({ message }) => errors.push(message),
  })
  const { format } = i18n.current.get()
  expect([format.number(1000), format.list(['a', 'b']), format.relativeTime(2, 'day')]).toEqual([
    '1,000',
    'a,b',
    '2',
  ])
  expect(errors).toEqual([
    expect.stringContaining('@formatjs/intl-listformat'),
    expect.stringContaining('@formatjs/intl-relativetimeformat'),
  ])
})

describe('in React Native', () => {
  async function loadNative() {
    const listeners = new Set<(state: string) => void>()
    const AppState = {
      addEventListener: (_, listener) => {
        listeners.add(listener)
        return { remove: () => listeners.delete(listener) }
      },
    }
    const funlens = await load({ globals: { window: {}, AppState }, isNative: true })
    return { ...funlens, listeners }
  }

  it.each(['background', 'inactive'])('persist saves when the app turns %s', async (state) => {
    const { funState, persist, listeners } = await loadNative()
    const texts = new Map()
    const storage = {
      getItem: async (key) => texts.get(key),
      setItem: async (key, text) => texts.set(key, text),
      removeItem: async (key) => texts.delete(key),
    }
    const count = funState(0)
    const saved = persist(count, { key: 'count', storage, delayMs: 1e9 })
    await saved.ready
    count.set(1)
    for (const listener of listeners) listener(state)
    await vi.waitFor(() => expect(JSON.parse(texts.get('count')).state).toBe(1))
    saved.dispose()
    expect(listeners.size).toBe(0)
  })

  it('persist with no storage is in error, and says which to give', async () => {
    const { funState, persist } = await loadNative()
    const saved = persist(funState(0), { key: 'count', onError() {} })
    expect(saved.status.get()).toBe('error')
    expect(saved.error.get().message).toMatch(/no localStorage.*AsyncStorage/)
  })

  it('syncTabs takes a Date, with no structuredClone', async () => {
    const { funState, syncTabs } = await loadNative()
    const due = funState(new Date(0))
    syncTabs(due, 'due')
    due.set(new Date(5))
    expect(due.get().getTime()).toBe(5)
  })
})

describe('with two copies', () => {
  async function loadTwo() {
    const error = vi.fn()
    const first = await load({ globals: { process: { env: {} }, console: { error } } })
    return { first, second: first.copy(), error }
  }

  it("a function and a hook refuse the other's handle, and say why", async () => {
    const { first, second } = await loadTwo()
    const { createElement } = await import('react')
    const { renderToString } = await import('react-dom/server')
    const list = second.funState([])
    expect(() => first.insert(list, 1)).toThrow('two copies of funlens')
    const Count = () => first.useValue(list).length
    expect(() => renderToString(createElement(Count))).toThrow('two copies of funlens')
  })

  it("a computed and a transaction report the other's handle, once each", async () => {
    const { first, second, error } = await loadTwo()
    const count = second.funState(0)
    second.transaction(() => count.set(second.computed(() => count.get() + 1).get()))
    expect(error).not.toHaveBeenCalled()
    for (const value of [2, 3]) {
      first.computed(() => count.get()).get()
      first.transaction(() => count.set(value))
    }
    expect(error.mock.calls).toEqual([
      [expect.stringMatching(/computed or effect.*two copies/)],
      [expect.stringMatching(/transaction.*two copies/)],
    ])
  })
})

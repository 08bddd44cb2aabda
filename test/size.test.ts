import { gzipSync } from 'node:zlib'
import { build } from 'vite'
import { describe, expect, it } from 'vitest'

/** What an app's production build adds for these imports from the built package, React aside. */
async function bundle(imports) {
  const source = Object.entries(imports).map(
    ([entry, names]) => `export { ${names} } from '${entry}'`,
  )
  const entry = `${import.meta.dirname}/entry.js`
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === entry ? id : undefined),
        load: (id) => (id === entry ? source.join('\n') : undefined),
      },
    ],
    build: {
      write: false,
      rolldownOptions: { input: entry, external: [/^react/], preserveEntrySignatures: 'strict' },
    },
  })
  const [{ code, modules }] = output
  const used = Object.keys(modules).filter((id) => modules[id].renderedLength)
  return {
    chunks: output.length,
    code,
    bytes: gzipSync(code, { level: 9 }).length,
    modules: used.join('\n'),
  }
}

const core = { funlens: 'funState', 'funlens/react': 'useValue' }

describe('minified and gzipped', () => {
  it('funState and useValue are at most 4.7 kB', async ({ annotate }) => {
    const { bytes } = await bundle(core)
    await annotate(`${bytes} bytes`)
    expect(bytes).toBeLessThanOrEqual(4700)
  })

  it('live lists add at most 4.3 kB to a store with byId and keys', async ({ annotate }) => {
    const store = { funlens: 'defineStore, byId, keys' }
    const lists = { 'funlens/lists': 'where, sortBy, slice, count, sum' }
    const added = (await bundle({ ...store, ...lists })).bytes - (await bundle(store)).bytes
    await annotate(`${added} bytes`)
    expect(added).toBeLessThanOrEqual(4300)
  })

  it('forms add at most 6 kB to those, and 4.8 kB if useFunState is in use', async ({
    annotate,
  }) => {
    const forms = { 'funlens/forms': 'createForm', 'funlens/forms/react': 'useForm, useField' }
    const { bytes, code } = await bundle({ ...core, ...forms })
    const added = bytes - (await bundle(core)).bytes
    const own = bytes - (await bundle({ ...core, 'funlens/react': 'useValue, useFunState' })).bytes
    await annotate(`${added} and ${own} bytes; ${bytes} in all`)
    expect(added).toBeLessThanOrEqual(6000)
    expect(own).toBeLessThanOrEqual(4800)
    expect(code).not.toContain('no field on the screen')
  })

  it('a store with For, persist and undoable is at most 31 kB', async ({ annotate }) => {
    const { bytes } = await bundle({
      funlens: 'defineStore',
      'funlens/react': 'For',
      'funlens/addons': 'persist, undoable',
    })
    await annotate(`${bytes} bytes`)
    expect(bytes).toBeLessThanOrEqual(31_000)
  })

  it('createEvents is at most 0.8 kB', async ({ annotate }) => {
    const { bytes } = await bundle({ 'funlens/events': 'createEvents' })
    await annotate(`${bytes} bytes`)
    expect(bytes).toBeLessThanOrEqual(800)
  })

  it('compiled translations and their hook add at most 2.7 kB, and no parser', async ({
    annotate,
  }) => {
    const i18n = {
      'funlens/i18n': 'createI18n',
      'funlens/i18n/react': 'createUseTranslator, LocaleProvider',
    }
    const { bytes, modules } = await bundle({ ...core, ...i18n })
    const added = bytes - (await bundle(core)).bytes
    await annotate(`${added} bytes`)
    expect(added).toBeLessThanOrEqual(2700)
    expect(modules).not.toMatch(/@formatjs|\/cldr\//)
    expect((await bundle({ 'funlens/i18n': 'defineLocale' })).modules).toContain('@formatjs')
  })

  it('matchLocale adds at most 1.7 kB to compiled translations', async ({ annotate }) => {
    const { bytes } = await bundle({ ...core, 'funlens/i18n': 'createI18n, matchLocale' })
    const added = bytes - (await bundle({ ...core, 'funlens/i18n': 'createI18n' })).bytes
    await annotate(`${added} bytes`)
    expect(added).toBeLessThanOrEqual(1700)
  })
})

it('a production bundle has nothing of hot reload or resetStores', async () => {
  const { modules } = await bundle({
    funlens: 'defineStore',
    'funlens/addons': 'persist',
    'funlens/i18n': 'createI18n',
    'funlens/react': 'StoreProvider, useStore, shareHookFamily',
  })
  expect(modules).toContain('/define-store.js')
  expect(modules).not.toMatch(/\/hot\/|leftovers|node-env/)
})

it('a production bundle has none of the checks for slips', async () => {
  const names = async (entry) => Object.keys(await import(entry)).join()
  const { code, modules } = await bundle({
    funlens: await names('funlens'),
    'funlens/react': await names('funlens/react'),
  })
  expect(modules).toContain('/cancellable.js')
  expect(modules).not.toContain('/checks/')
  expect(code).not.toContain('console.warn')
})

it('a production bundle has nothing of the inspector, nor of what it listens with', async () => {
  const names = async (entry) => Object.keys(await import(entry)).join()
  const entries = ['funlens', 'funlens/react', 'funlens/events', 'funlens/i18n']
  const app = Object.fromEntries(
    await Promise.all(entries.map(async (entry) => [entry, await names(entry)])),
  )
  const without = await bundle(app)
  const { chunks, code, modules } = await bundle({ ...app, 'funlens/inspector': 'Inspector' })
  expect(chunks).toBe(1)
  expect(modules.match(/lib\/inspector\/.*/g)).toEqual(['lib/inspector/inspector.js'])
  expect(code.length - without.code.length).toBeLessThan(40)
  expect(modules).not.toMatch(/inspection|past-view|kept-stores|development\.js/)
  expect(code).not.toMatch(/\btap\b|addRunning|noteRender|notingMissing/)
})

it('immer is bundled only with update', async () => {
  const others = Object.keys(await import('funlens')).filter((name) => name !== 'update')
  expect((await bundle({ funlens: others.join() })).modules).not.toContain('/immer/')
  expect((await bundle({ funlens: 'update' })).modules).toContain('/immer/')
})

it('persist is bundled without the code for tabs, and without its warning', async ({
  annotate,
}) => {
  const { bytes, code, modules } = await bundle({
    funlens: 'funState',
    'funlens/addons': 'persist',
  })
  await annotate(`${bytes} bytes`)
  expect(modules).toContain('/addons/persist/')
  expect(modules).not.toContain('/replication/tabs/')
  expect(code).not.toContain('and its default')
})

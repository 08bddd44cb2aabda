import { SourceMap } from 'node:module'
import { symlinkSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { ChunkGraph } from '../../../cli/vite/chunk-graph.js'
import { createPlugins } from '../../../cli/vite/plugins.js'
import { buildApp, texts, translatedApp } from './built-app.js'

const KEYS = ['home', 'cart.title', 'cart.hint', 'cart.new', 'errors.gone', 'unused']
const catalogues = {
  en: texts('en', ...KEYS),
  de: texts('de', ...KEYS.filter((key) => key !== 'cart.new')),
  'de-AT': texts('at', 'cart.hint'),
  fr: texts('fr', ...KEYS),
}
const IMPORT = "import { i18n } from './i18n/index.js'"
const main = `export { i18n, errors } from './i18n/index.js'
${IMPORT}
export const home = () => i18n.current.get().t('home')
export const openCart = () => import('./cart.js')
`
const cart = `${IMPORT}
export const atLoad = i18n.current.get().t('cart.title')
export function show({ t, d } = i18n.current.get()) {
  const translator = i18n.current.get()
  return [t(d.cart.title), t(translator.d.cart.hint), t('cart.new'), t('home')].join(' ')
}
`
const shop = (files) =>
  translatedApp(catalogues, { 'src/main.js': main, 'src/cart.js': cart, ...files })

describe('a built app', () => {
  it('has each message once for a locale, with the chunk that uses it', async () => {
    const built = await buildApp(shop())
    expect(built.warnings).toEqual([])
    expect(built.holding(':unused')).toEqual([])
    expect(built.holding('en:home')).toHaveLength(1)
    expect(built.holding('en:cart.title')).toEqual([expect.stringMatching(/cart-/)])
    const [german] = built.holding('de:cart.title')
    expect(built.holding('de:cart.hint')).toEqual([german])
    for (const other of ['de:home', 'fr:', 'en:'])
      expect(built.holding(other)).not.toContain(german)
  })

  it('shows a lazy module in the locale from its first line, and after any switch', async () => {
    const built = await buildApp(shop())
    const shown = await built.run(`
      const held = await app.i18n.translator('fr')
      await app.i18n.setLocale('de')
      const cart = await app.openCart()
      const shown = [cart.atLoad, cart.show(), cart.show(held)]
      for (const tag of ['de-AT', 'en-XA', 'en']) {
        await app.i18n.setLocale(tag)
        shown.push(cart.show())
      }
      return [...shown, ...app.errors]`)
    expect(shown).toEqual([
      'de:cart.title',
      'de:cart.title de:cart.hint en:cart.new de:home',
      'fr:cart.title fr:cart.hint fr:cart.new fr:home',
      'de:cart.title at:cart.hint en:cart.new de:home',
      expect.stringMatching(/^(\[ééñ:\S+\] ?){4}$/),
      'en:cart.title en:cart.hint en:cart.new en:home',
    ])

    // A switch and an import, started in either order and some turns apart.
    for (const order of ['switchTo, open', 'open, switchTo']) {
      const raced = await built.run(`
        const switchTo = () => app.i18n.setLocale('fr')
        const open = () => app.openCart()
        const [first, second] = [${order}]
        const started = first()
        await new Promise(setImmediate)
        await Promise.all([started, second()])
        return (await open()).show()`)
      expect(raced).toBe('fr:cart.title fr:cart.hint fr:cart.new fr:home')
    }
    const pseudo = `await app.i18n.setLocale('en-XA'); return (await app.openCart()).atLoad`
    expect(await built.run(pseudo)).toMatch(/^\[ééñ:/)
  })

  it('shows the source where a file fails, says so, and tries again at the next choice', async () => {
    const built = await buildApp(shop())
    const [[german], [french]] = [built.holding('de:cart.title'), built.holding('fr:cart.title')]
    const seen = await built.run(`
      const files = ['${german}', '${french}']
      for (const file of files) fs.renameSync(file, file + '.away')
      await app.i18n.setLocale('de')
      const cart = await app.openCart()
      const seen = [cart.show(), app.errors[0], await app.i18n.setLocale('fr'), app.home()]
      for (const file of files) fs.renameSync(file + '.away', file)
      for (const tag of ['de', 'fr']) seen.push(await app.i18n.setLocale(tag), cart.show())
      return seen`)
    expect(seen).toEqual([
      'en:cart.title en:cart.hint en:cart.new de:home',
      expect.stringContaining('the locale de did not load'),
      false,
      'de:home',
      true,
      'de:cart.title de:cart.hint en:cart.new de:home',
      true,
      'fr:cart.title fr:cart.hint fr:cart.new fr:home',
    ])
  })

  it('works when the translations are themselves loaded lazily, from other folders', async () => {
    const app = shop({
      'src/main.js': `export const start = () => import('./app.js')`,
      'src/app.js': main,
    })
    const output = { chunkFileNames: 'js/deep/[name].js' }
    const built = await buildApp(app, { output })
    const script = `const { i18n, home, openCart } = await app.start()
      await i18n.setLocale('de')
      return [home(), (await openCart()).atLoad]`
    expect(await built.run(script)).toEqual(['de:home', 'de:cart.title'])
  })

  it.each([{}, { chunkFileNames: '[name].js' }])(
    'names a file anew when it changes, with %j',
    async (output) => {
      const app = shop()
      const before = (await buildApp(app, { output })).holding('de:cart.title')
      app.write({ 'src/i18n/locales/de.json': { ...catalogues.de, 'cart.hint': 'Neu' } })
      expect((await buildApp(app, { output })).holding('de:cart.title')).not.toEqual(before)
    },
  )

  it('keeps odd keys and texts as they are', async () => {
    const keys = ['2', '1', '__proto__', 'constructor', 'a', 'a.b', 'It\'s "so" `${x}` \\ \u2028']
    const odd = (locale) =>
      `{${keys.map((key, i) => `${JSON.stringify(key)}: "${locale}${i} \\\\u0041 $ \` \u00a0"`)}}`
    const calls = keys.filter((key) => key !== 'a').map((key) => `t(${JSON.stringify(key)})`)
    const app = translatedApp(
      { en: odd('en'), de: odd('de') },
      {
        'src/main.js': `${IMPORT}
          const { t, d } = await i18n.translator('de')
          export const shown = [${calls}, d['a.b']]`,
      },
    )
    expect(await (await buildApp(app)).run('return app.shown')).toEqual([
      ...[0, 1, 2, 3, 5, 6].map((i) => `de${i} \\u0041 $ \` \u00a0`),
      'a.b',
    ])
  })

  it('has source maps that lead to the right line and column', async () => {
    const app = shop()
    const built = await buildApp(app, { sourcemap: true })
    const [path] = built.holding('en:cart.title')
    const lines = app.read(path).split('\n')
    const line = lines.findLastIndex((text) => text.includes('.join('))
    const map = new SourceMap(JSON.parse(app.read(`${path}.map`)))
    expect(built.warnings).toEqual([])
    expect(map.findEntry(line, lines[line].indexOf('join('))).toMatchObject({
      originalSource: expect.stringMatching(/cart\.js$/),
      originalLine: 4,
      originalColumn: cart.split('\n')[4].indexOf('join('),
    })
  })

  it.each([{ ssr: true }, { output: { codeSplitting: false } }])(
    'keeps its catalogues whole with %j',
    async (settings) => {
      const built = await buildApp(shop(), settings)
      expect(built.holding('de:unused')).toHaveLength(1)
    },
  )

  it("builds and splits the catalogue of a workspace's package", async () => {
    const app = translatedApp(catalogues, { 'src/main.js': main, 'src/cart.js': cart })
    await buildApp(app)
    const web = translatedApp({ en: {} }, { 'src/main.js': "export * from 'shop/src/main.js'" })
    web.write({ 'node_modules/.keep': '' })
    symlinkSync(app.root, `${web.root}/node_modules/shop`)
    app.write({ 'src/i18n/locales/de.json': { 'cart.title': 'Korb', unused: 'de:unused' } })

    const built = await buildApp(web)
    expect(built.holding(':unused')).toEqual([])
    const script = `await app.i18n.setLocale('de'); return (await app.openCart()).atLoad`
    expect(await built.run(script)).toBe('Korb')
  })
})

describe('a key that is known only at run time', () => {
  const files = {
    'src/main.js': `${main}export const openToast = () => import('./toast.js')`,
    'src/toast.js': `${IMPORT}\nexport const say = (key) => i18n.current.get().t(key)`,
    'src/cart.js': `import { HINT } from './keys.js'
      import table from './table.json'
      export const keys = (name) => [HINT, table.title, \`cart.n\${name}\`]`,
    'src/keys.js': "export const HINT = 'cart.hint'",
    'src/table.json': { title: 'cart.title' },
  }
  const script = `await app.i18n.setLocale('fr')
    const [{ say }, { keys }] = await Promise.all([app.openToast(), app.openCart()])
    return ['errors.gone', ...keys('ew')].map(say)`
  const shown = ['fr:errors.gone', 'fr:cart.hint', 'fr:cart.title', 'fr:cart.new']

  it('brings every message with the chunk that translates it, and the build says where', async () => {
    const built = await buildApp(shop(files))
    expect(await built.run(script)).toEqual(shown)
    expect(built.holding('en:unused')).toEqual([expect.stringMatching(/toast-/)])
    expect(built.warnings).toEqual([expect.stringMatching(/all 6 messages[^]*src.toast\.js:2/)])
  })

  it('brings only the groups of runtimeKeys, while written keys go with their own chunks', async () => {
    const built = await buildApp(shop(files), { options: { runtimeKeys: ['errors'] } })
    expect(await built.run(script)).toEqual(shown)
    expect(built.holding(':unused')).toEqual([])
    expect(built.holding('en:cart.hint')).toEqual([expect.stringMatching(/cart-/)])
    expect(built.warnings).toEqual([])
  })

  it('refuses a misspelled option or group', async () => {
    expect(() => createPlugins({ runTimeKeys: [] })).toThrow('"runTimeKeys" is no option')
    expect(() => createPlugins({ runtimeKeys: 'errors' })).toThrow('a list of groups or keys')
    await expect(buildApp(shop(), { options: { runtimeKeys: ['erors'] } })).rejects.toThrow(
      'Did you mean "errors"?',
    )
  })
})

it('counts on a chunk only if it has run on every way to another', () => {
  const chunk = (fileName, imports = [], dynamicImports = []) => [
    fileName,
    { fileName, isEntry: fileName.endsWith('entry'), imports, dynamicImports },
  ]
  const graph = new ChunkGraph(
    Object.fromEntries([
      chunk('entry', ['shared', 'external'], ['a', 'b']),
      chunk('other entry', ['shared'], ['b']),
      chunk('shared'),
      chunk('a', ['twin'], ['dialog', 'below a']),
      chunk('twin', ['a']),
      chunk('b', [], ['dialog']),
      chunk('dialog'),
      chunk('below a', [], ['a']),
    ]),
  )
  const earlier = (name) => graph.earlierThan(name).sort()
  expect(earlier('a')).toEqual(['entry', 'shared'])
  expect(earlier('dialog')).toEqual(['shared'])
  expect(earlier('below a')).toEqual(['a', 'entry', 'shared', 'twin'])
  expect(earlier('shared')).toEqual([])
})

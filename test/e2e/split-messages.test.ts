import { cpSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { beforeAll, describe, expect, inject, it } from 'vitest'
import { appAt, scratchFolder, type App } from './support/app.js'
import { newContext, takeConsoleNoise } from './support/browser.js'
import { serve } from './support/serve.js'
import { checkout } from './support/shell.js'
import { versions } from './support/versions.js'

const MAJORS = [5, 6, 7, 8]
const KEYS = ['home', 'cart.title', 'help', 'answer', 'unused']

/** Texts that name their locale and key, such as `de:home`. */
const catalogues = (folder: string) =>
  Object.fromEntries(
    ['en', 'de', 'fr'].map((locale) => [
      `${folder}/i18n/locales/${locale}.json`,
      JSON.stringify(Object.fromEntries(KEYS.map((key) => [key, `${locale}:${key}`]))),
    ]),
  )

/** A German reader's tab, which notes the texts that it fetches and those that it ever shows. */
async function visit(url: string) {
  const page = await (await newContext({ locale: 'de' })).newPage()
  const bodies: Promise<string>[] = []
  page.on('response', (response) => bodies.push(response.text().catch(() => '')))
  await page.addInitScript(() => {
    const shown = (globalThis.shown = new Set())
    new MutationObserver(() => {
      for (const { textContent } of document.querySelectorAll('h1, main')) shown.add(textContent)
    }).observe(document, { subtree: true, childList: true, characterData: true })
  })
  await page.goto(url)
  const texts = async () => (await Promise.all(bodies)).join().match(/\b(en|de|fr):[a-z.]+\b/g)
  return {
    page,
    fetched: async () =>
      [...new Set(await texts())].filter((text) => KEYS.includes(text.slice(3))).sort(),
    shown: () => page.evaluate(() => [...globalThis.shown].filter(Boolean)),
  }
}

/** Answers no request until one for each pattern has been made, so a waterfall would never end. */
async function answerTogether(page: Page, ...patterns: RegExp[]) {
  const releases: (() => void)[] = []
  const all = Promise.all(patterns.map(() => new Promise<void>((done) => releases.push(done))))
  for (const [i, pattern] of patterns.entries()) {
    await page.route(pattern, async (route) => {
      releases[i]()
      await all
      await route.continue()
    })
  }
}

const shows = (page: Page, text: string) => expect.poll(() => page.textContent('main')).toBe(text)

/** One installation serves both apps: React Router's in app/, and a plain one in src/. */
let app: App

beforeAll(async () => {
  app = appAt(scratchFolder())
  cpSync(join(checkout, 'test/fixtures/projects/react-router'), app.root, { recursive: true })
  const router = ['react-router', '@react-router/dev', '@react-router/node', '@react-router/serve']
  await app.run(
    ...['npm', 'install', inject('tarball')],
    ...router.map((name) => `${name}@${versions['react-router']}`),
    ...MAJORS.slice(0, -1).map((major) => `vite-${major}@npm:vite@${major}`),
  )
})

describe('under React Router, with server rendering', () => {
  let url: string

  beforeAll(async () => {
    await app.funlens('init', '--locales', 'en,de,fr', '--yes')
    app.overlay('split-router')
    app.write(catalogues('app'))
    await app.run('npm', 'run', 'build')
    const command = ['node_modules/.bin/react-router-serve', 'build/server/index.js']
    ;({ url } = await serve(() => command, { cwd: app.root }))
  })

  it("hydrates the server's German, and fetches a route's messages along with its code", async () => {
    const { page, fetched, shown } = await visit(url)
    await page.waitForSelector('[data-hydrated]', { state: 'attached' })
    await page.waitForLoadState('networkidle')
    expect(await fetched()).toEqual(['de:home', 'en:home'])

    await answerTogether(page, /assets\/cart-[\w-]+\.js$/, /cart-.*\.de\.js$/)
    await page.click('#cart')
    await shows(page, 'de:cart.title')
    expect(await shown()).toEqual(['de:home', 'de:cart.title'])
  })
})

describe.each(MAJORS)('on Vite %i', (major) => {
  const vite = `../node_modules/${major < 8 ? `vite-${major}` : 'vite'}/bin/vite.js`
  let plain: App
  let url: string

  beforeAll(async () => {
    plain = appAt(join(app.root, `plain-${major}`))
    plain.overlay('split')
    // A package that is not of ES modules has its config loaded by `require`.
    const type = major % 2 ? 'commonjs' : 'module'
    const base = major % 2 ? './' : '/shop/'
    plain.write({
      'package.json': JSON.stringify({ type, dependencies: { funlens: '*', react: '*' } }),
      'tsconfig.json': JSON.stringify({
        compilerOptions: { jsx: 'react-jsx', moduleResolution: 'bundler', module: 'esnext' },
      }),
      'funlens.config.json': JSON.stringify({ i18n: 'src/i18n' }),
      'index.html': '<div id="root"></div><script type="module" src="/src/main.tsx"></script>',
      'vite.config.ts': `export default { base: '${base}', worker: { format: 'es' } }\n`,
      ...catalogues('src'),
    })
    await plain.run('../node_modules/.bin/funlens', 'init', '--locales', 'en', '--yes')
    await plain.run('node', vite, 'build')
    const command = (port) => ['node', vite, 'preview', '--host', '127.0.0.1', '--port', port]
    url = new URL(base, (await serve(command, { cwd: plain.root })).url).href
  })

  it('a reader fetches the messages of the routes that they open, with no waterfall or flash', async () => {
    const { page, fetched, shown } = await visit(url)
    await answerTogether(page, /Cart-[\w-]+\.js$/, /Cart-.*\.css$/, /Cart-.*\.de\.js$/)
    await answerTogether(page, /Help-[\w-]+\.js$/, /Help-.*\.de\.js$/)
    await page.click('#cart')
    await shows(page, 'de:cart.title')
    expect(await fetched()).toEqual(['de:cart.title', 'de:home', 'en:cart.title', 'en:home'])

    await page.click('#help')
    await page.waitForSelector('main[title="de:answer"]')
    expect(await shown()).toEqual(['de:home', 'de:cart.title', 'de:help'])
  })

  if (major < 8) return

  it('a switch while a route is loading reaches that route too, and never shows the source', async () => {
    const { page, shown } = await visit(url)
    await answerTogether(page, /Cart-[\w-]+\.js$/, /Cart-.*\.de\.js$/, /Cart-.*\.fr\.js$/)
    await page.click('#cart')
    await page.click('#fr')
    await shows(page, 'fr:cart.title')
    expect((await shown()).filter((text) => !/^(de|fr):/.test(text))).toEqual([])
  })

  it('a route whose messages do not load has text, and German once they do', async () => {
    const { page } = await visit(url)
    await page.route(/Cart-.*\.de\.js/, (route) => route.abort(), { times: 1 })
    await page.click('#cart')
    await shows(page, 'en:cart.title')
    expect(takeConsoleNoise().join()).toContain('the locale de did not load')
    await page.click('#de')
    await shows(page, 'de:cart.title')
  })
})

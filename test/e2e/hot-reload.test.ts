import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest'
import type { Page } from 'playwright-core'
import { makeApp, type App, type Stock } from './support/app.js'
import { openPage, takeConsoleNoise } from './support/browser.js'
import { serve } from './support/serve.js'

const apps = new Map<Stock, App>()

async function appOf(stock: Stock): Promise<App> {
  if (!apps.has(stock)) {
    const app = await makeApp(stock)
    await app.funlens('init', '--locales', 'en,de', '--yes')
    apps.set(stock, app)
  }
  return apps.get(stock)!
}

const nextPage = { 'src/app/page.tsx': "export { default } from '../hot/Page'\n" }
const vitePage = {
  'src/App.tsx':
    "import Page from './hot/Page'\nexport default function App() { return <Page /> }\n",
}

describe.each([
  ['Vite', 'vite', vitePage, ['vite', '--host']],
  ['Next.js with Turbopack', 'next-app', nextPage, ['next', 'dev', '--hostname']],
  ['Next.js with webpack', 'next-app', nextPage, ['next', 'dev', '--webpack', '--hostname']],
] as const)('%s', (_, stock, files, command) => {
  let app: App
  let page: Page

  const edit = (path: string, from: string, to: string) =>
    app.write({ [path]: app.read(path).replace(from, to) })
  const shows = (id: string, text: string) =>
    expect.poll(() => page.textContent(`#${id}`)).toBe(text)
  /** What the page has noted on its root element, which a reload would lose. */
  const notes = () => page.evaluate(() => ({ ...document.documentElement.dataset }))

  beforeAll(async () => {
    app = await appOf(stock)
    app.overlay('hot')
    app.write({
      ...files,
      'src/i18n/locales/en.json': '{ "title": "Basket" }',
      'src/i18n/locales/de.json': '{ "title": "Korb" }',
    })
    await app.funlens('i18n', 'build')
    const server = await serve((port) => ['npx', ...command, '127.0.0.1', '--port', port], {
      cwd: app.root,
    })
    page = await openPage(server.url)
    await page.getByText('Hello, Ada').waitFor()
    // Turbopack sends nothing for an edit that is made before the page has subscribed.
    let revision = 0
    await vi.waitFor(
      async () => {
        app.write({ 'src/hot/revision.ts': `export const revision = ${++revision}\n` })
        await page.locator('#revision', { hasText: `${revision}` }).waitFor({ timeout: 5000 })
      },
      { timeout: 60_000 },
    )
    await page.evaluate(() => (document.documentElement.dataset.visit = 'first'))
    return async () => {
      await page.close()
      await server.stop()
    }
  })

  afterEach(() => {
    // Playwright turns the browser's cache off, and Next remarks on that.
    const noise = takeConsoleNoise().filter((line) => !line.includes('server caches disabled'))
    expect(noise).toEqual([])
  })

  it('keeps the state of an edited store, with its new fields and actions, in one instance', async () => {
    const names = ['shared', 'provided', 'saved']
    for (const name of names) await page.click(`#${name}`)
    edit('src/hot/counters.ts', 'number[] })', "number[], unit: 'kg' })")
    for (const name of names) await shows(name, '{"clicks":[1],"unit":"kg"}')

    app.write({
      'src/hot/counters.ts': app
        .read('src/hot/counters.ts')
        .replace("'kg'", "'g'")
        .replace('[...clicks, 1]', '[...clicks, 2]'),
    })
    await shows('shared', '{"clicks":[1],"unit":"g"}')
    for (const name of names) {
      await page.click(`#${name}`)
      await expect.poll(() => page.textContent(`#${name}`)).toContain('"clicks":[1,2],')
    }
    expect(await notes()).toEqual({ visit: 'first', shared: '1', provided: '1', saved: '1' })
  })

  it('stays in German when its catalogue is saved, and shows the new text', async () => {
    await page.click('#title')
    await shows('title', 'Korb')
    edit('src/i18n/locales/de.json', 'Korb', 'Warenkorb')
    await app.funlens('i18n', 'build')
    await shows('title', 'Warenkorb')
    expect(await notes()).toMatchObject({ visit: 'first' })
  })

  it('runs the new code of a shared hook', async () => {
    edit('src/hot/useGreeting.ts', 'Hello', 'Welcome')
    await shows('greeting', 'Welcome, Ada')
    expect(await notes()).toMatchObject({ visit: 'first' })
  })

  it('the inspector has the newest of each, once, and steps back in it', async () => {
    await page.getByLabel('Open the inspector').click()
    await expect
      .poll(async () => (await page.locator('.subjects small').allTextContents()).join())
      .toBe('store,store,store,hook "Ada"')
    await page.getByLabel('Step back').click()
    expect(await page.textContent('#saved')).toContain('"clicks":[1],')
    await page.getByRole('tab', { name: 'Translations' }).click()
    expect(await page.locator('.subjects').count()).toBe(0)
    await page.getByRole('button', { name: 'en', exact: true }).click()
    await shows('title', 'Basket')
  })
})

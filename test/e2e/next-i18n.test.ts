import { rmSync } from 'node:fs'
import type { Page } from 'playwright-core'
import { beforeAll, describe, expect, it } from 'vitest'
import { makeApp, type App } from './support/app.js'
import { newContext, openPage, screenshot, takeConsoleNoise } from './support/browser.js'

let app: App

beforeAll(async () => {
  app = await makeApp('next-app')
  await app.funlens('init', '--locales', 'en,de', '--yes')
  // The overlay has two root layouts: one for the request's locale, and one for the path's.
  for (const name of ['layout', 'page']) rmSync(`${app.root}/src/app/${name}.tsx`)
  app.overlay('next-i18n')
  await app.funlens('i18n', 'import', 'texts')
})

/** A reader in Tokyo, where the date on the page is already tomorrow. */
async function visit(url: string, locale: string) {
  const page = await openPage(url, await newContext({ locale, timezoneId: 'Asia/Tokyo' }))
  await page.waitForSelector('body[data-hydrated]')
  return page
}

async function scriptsOf(page: Page) {
  const urls = await page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => name),
  )
  const scripts = urls.filter((name) => name.includes('.js'))
  return (await Promise.all(scripts.map(async (name) => (await fetch(name)).text()))).join('')
}

describe('a built Next.js app', () => {
  let url: string

  beforeAll(async () => {
    await app.run('npm', 'run', 'build')
    ;({ url } = await app.serve('built'))
  })

  it('renders Server and Client Components in the locale of each of many requests at once', async () => {
    const expected = {
      'de-AT,en;q=0.5': ['lang="de"', '<h1>Ihr Warenkorb</h1>', '>1 Ware<'],
      'ar-EG': ['lang="ar" dir="rtl"', '<h1>سلتك</h1>', '>عنصر واحد<'],
      ja: ['lang="en"', '<h1>Your basket</h1>', '>1 item<'],
    }
    const requests = [1, 2, 3, 4].flatMap(() => Object.entries(expected))
    await Promise.all(
      requests.map(async ([language, parts]) => {
        const response = await fetch(url, { headers: { 'accept-language': language } })
        const html = await response.text()
        for (const part of parts) expect(html).toContain(part)
      }),
    )
  })

  it("hydrates with the server's text, and keeps its state through a switch", async () => {
    const page = await visit(url, 'de-DE')
    expect(await page.textContent('#due')).toBe('Fällig am 1. März 2024')
    await page.click('#items')
    await expect.poll(() => page.textContent('#items')).toBe('2 Waren')
    await screenshot(page, 'next-i18n')

    await page.click('#english')
    await expect.poll(() => page.textContent('h1')).toBe('Your basket')
    await expect.poll(() => page.textContent('#items')).toBe('2 items')
  })

  it("hydrates with the dates of the reader's region, which has no catalogue", async () => {
    const page = await visit(url, 'en-GB')
    await page.click('#items')
    await expect.poll(() => page.textContent('#items')).toBe('2 items')
    expect(await page.textContent('#due')).toBe('Due 1 March 2024')
    expect(takeConsoleNoise()).toEqual([])
  })

  it('prerenders a page for each locale in the path', async () => {
    expect(app.read('.next/server/app/de.html')).toContain('>1 Ware<')
    const page = await visit(new URL('/ar', url).href, 'de-DE')
    await page.click('#items')
    await expect.poll(() => page.textContent('#items')).toBe('عنصران')
  })

  it('sends a browser only its own locale, and no parser', async () => {
    const page = await visit(url, 'de-DE')
    const code = await scriptsOf(page)

    expect(code).toContain('Warenkorb')
    expect(code).not.toContain('سلتك')
    expect(code).not.toContain('MALFORMED_ARGUMENT')
  })

  it('sends only the picked messages, in one language, below a MessagesProvider', async () => {
    const page = await visit(new URL('/picked/de', url).href, 'de-DE')
    await page.click('#items')
    await expect.poll(() => page.textContent('#items')).toBe('2 Waren')
    expect(await page.getAttribute('#items', 'title')).toBe('English')
    expect((await page.content()) + (await scriptsOf(page))).not.toMatch(/Warenkorb|Your basket/)
  })
})

describe('next dev', () => {
  it('warns of no key and no hydration, and shows an edit to a catalogue', async () => {
    const page = await visit((await app.serve('dev')).url, 'de-DE')
    expect(await page.textContent('#terms')).toBe('Hallo <Tom> & Jerry, lesen Sie die Bedingungen.')

    const path = 'src/i18n/locales/de.json'
    app.write({ [path]: app.read(path).replace('Ihr Warenkorb', 'Ihre Auswahl') })
    await expect.poll(() => page.textContent('h1'), { timeout: 30_000 }).toBe('Ihre Auswahl')

    // Playwright turns the browser's cache off, and Next remarks on that.
    const noise = takeConsoleNoise().filter((line) => !line.includes('server caches disabled'))
    expect(noise).toEqual([])
  })
})

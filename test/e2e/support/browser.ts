import { existsSync, mkdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium, type Browser, type BrowserContext } from 'playwright-core'
import type { BrowserContextOptions, Page } from 'playwright-core'
import { checkout } from './shell.js'

let browser: Promise<Browser> | undefined
let cachingBrowser: Promise<Browser> | undefined
const noise: string[] = []

export function chromiumPath(): string {
  const names = ['chromium', 'chromium-browser', 'google-chrome']
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
  const path = process.env.CHROMIUM_PATH || onPath.find((candidate) => existsSync(candidate))
  if (!path) throw new Error('Chromium was not found. Install it, or set CHROMIUM_PATH.')
  return path
}

/** A fresh profile. Its pages are tabs of one user, and their warnings and errors fail the test. */
export async function newContext(options?: BrowserContextOptions): Promise<BrowserContext> {
  browser ??= chromium.launch({ executablePath: chromiumPath() })
  return watched(await (await browser).newContext(options))
}

/** The same, in a browser that has its back-forward cache, which Playwright turns off. */
export async function newCachingContext(): Promise<BrowserContext> {
  const ignoreDefaultArgs = ['--disable-back-forward-cache']
  cachingBrowser ??= chromium.launch({ executablePath: chromiumPath(), ignoreDefaultArgs })
  return watched(await (await cachingBrowser).newContext())
}

async function watched(context: BrowserContext): Promise<BrowserContext> {
  // A browser asks for an icon that the page never named, and logs the 404.
  await context.route('**/favicon.ico', (route) => route.fulfill({ status: 204 }))
  context.on('weberror', (error) => noise.push(`uncaught: ${error.error().message}`))
  context.on('console', (message) => {
    if (/error|warning|assert/.test(message.type()))
      noise.push(`${message.type()}: ${message.text()}`)
  })
  return context
}

/** Opens a tab, in a fresh profile unless it is given one. */
export async function openPage(url: string, context?: BrowserContext): Promise<Page> {
  const page = await (context ?? (await newContext())).newPage()
  await page.goto(url)
  return page
}

/** The warnings and errors since the last call. A test that expects some takes them with this. */
export function takeConsoleNoise(): string[] {
  return noise.splice(0)
}

/** Saves a picture in test/e2e/screenshots, which git ignores. */
export async function screenshot(page: Page, name: string): Promise<void> {
  const folder = join(checkout, 'test/e2e/screenshots')
  mkdirSync(folder, { recursive: true })
  await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true })
}

export async function closeBrowser(): Promise<void> {
  await (await browser)?.close()
  await (await cachingBrowser)?.close()
  browser = cachingBrowser = undefined
}

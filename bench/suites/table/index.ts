// The table recipe in Chromium, with few rows and with many.
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import type { Browser, Page } from 'playwright-core'
import { launchBrowser } from '../../harness/browser.js'
import { bundle } from '../../harness/processes.js'
import type { Suite, Work } from '../../harness/suite.js'
import type { WorkName } from './page.js'

const FEW = '1,000 rows'
const MANY = '100,000 rows'

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url))

async function openPage(browser: Browser, size: number): Promise<Page> {
  const script = bundle(new URL('page.tsx', import.meta.url), {
    platform: 'browser',
    format: 'iife',
    alias: {
      __storeFile__: pathOf('../../../templates/recipes/table/store.ts'),
      '@tanstack/react-virtual': pathOf('../../node_modules/@tanstack/react-virtual'),
      'react-dom': pathOf('../../node_modules/react-dom'),
    },
  })
  const page = await browser.newPage()
  // Only an isolated page has a clock that is fine enough. This one is served from memory.
  await page.route('**', (route) =>
    route.fulfill({
      contentType: 'text/html',
      headers: {
        'Cross-Origin-Opener-Policy': 'same-origin',
        'Cross-Origin-Embedder-Policy': 'require-corp',
      },
      body: `<!doctype html><style>${readFileSync(script.replace(/mjs$/, 'css'), 'utf8')}</style>`,
    }),
  )
  await page.goto('http://localhost/')
  await page.addScriptTag({ path: script })
  await page.evaluate(`works.open(${size})`)
  return page
}

export default async function (): Promise<Suite> {
  const browser = await launchBrowser()
  const pages = { [FEW]: await openPage(browser, 1_000), [MANY]: await openPage(browser, 100_000) }

  const work = (name: string, key: WorkName, atMost?: number): Work => ({
    name,
    unit: 'ms',
    contenders: Object.fromEntries(
      Object.entries(pages).map(([size, page]) => [
        size,
        () => page.evaluate<number>(`works.${key}()`),
      ]),
    ),
    targets: atMost ? [{ subject: MANY, peers: [FEW], atMost }] : [],
  })

  return {
    works: [
      work('a key press in a cell of the sorted column', 'text', 2),
      work('a key press in a cell that has a total', 'number', 2),
      work('Enter, which sends the row to the other end of the table', 'enter'),
    ],
    close: () => browser.close(),
  }
}

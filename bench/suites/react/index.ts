// 10,000 rows and a 500-field form, in Chromium. Each library has a page of its own.
import type { Browser, Page } from 'playwright-core'
import { launchBrowser } from '../../harness/browser.js'
import { bundle } from '../../harness/processes.js'
import type { Suite, Work } from '../../harness/suite.js'
import type { WorkName } from './works.js'

const peers = ['zustand', 'jotai', 'valtio']

async function openPage(browser: Browser, library: string): Promise<Page> {
  const page = await browser.newPage()
  const entry = new URL(`${library}.tsx`, import.meta.url)
  await page.addScriptTag({ path: bundle(entry, { platform: 'browser', format: 'iife' }) })
  return page
}

export default async function (): Promise<Suite> {
  const browser = await launchBrowser()
  const pages = new Map<string, Page>()
  for (const library of ['funlens', ...peers]) pages.set(library, await openPage(browser, library))

  const work = (name: string, key: WorkName, atMost: number): Work => ({
    name,
    unit: 'ms',
    contenders: Object.fromEntries(
      [...pages].map(([library, page]) => [library, () => page.evaluate<number>(`works.${key}()`)]),
    ),
    targets: [{ subject: 'funlens', peers, atMost }],
  })

  return {
    works: [
      work('mount 10,000 rows', 'mount', 1.1),
      work('mount and lay out 10,000 rows', 'mountAndLayOut', 1.1),
      work('edit one of 10,000 rows', 'edit', 1),
      work('swap two of 10,000 rows', 'swap', 1.1),
      work('remove one of 10,000 rows', 'remove', 1.1),
      work('type in a 500-field form', 'type', 1),
    ],
    close: () => browser.close(),
  }
}

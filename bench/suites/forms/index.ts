// A form of 500 fields with a Zod schema, in Chromium. Each library has a page of its own.
import type { Page } from 'playwright-core'
import { launchBrowser } from '../../harness/browser.js'
import { bundle } from '../../harness/processes.js'
import type { Suite, Work } from '../../harness/suite.js'
import type { WorkName } from './works.js'

const peers = ['react-hook-form', 'react-hook-form-controlled', 'tanstack-form']

export default async function (): Promise<Suite> {
  const browser = await launchBrowser()
  const pages = new Map<string, Page>()
  for (const library of ['funlens', ...peers]) {
    const page = await browser.newPage()
    const entry = new URL(`${library}.tsx`, import.meta.url)
    await page.addScriptTag({ path: bundle(entry, { platform: 'browser', format: 'iife' }) })
    pages.set(library, page)
  }

  const work = (name: string, key: WorkName, atMost?: number): Work => ({
    name,
    unit: 'ms',
    contenders: Object.fromEntries(
      [...pages].map(([library, page]) => [library, () => page.evaluate<number>(`works.${key}()`)]),
    ),
    targets: atMost ? [{ subject: 'funlens', peers, atMost }] : [],
  })

  return {
    works: [
      work('type before any check', 'typeUnchecked', 1),
      work('type in a valid form, checked on each key', 'typeValid', 1),
      work('type while 499 other fields show an error', 'typeAmongErrors', 1),
      work('type so that an error comes or goes on each key', 'typeToggling', 1),
      work('mount 500 fields', 'mount'),
    ],
    close: () => browser.close(),
  }
}

// What the inspector costs a development build, in Chromium.
import { fileURLToPath } from 'node:url'
import type { Browser, Page } from 'playwright-core'
import { launchBrowser } from '../../harness/browser.js'
import { bundle } from '../../harness/processes.js'
import type { Suite, Work } from '../../harness/suite.js'
import type { Mode, WorkName } from './page.js'

const MODES: Mode[] = ['absent', 'closed', 'open']
const SIZES = [1_000, 100_000]

/** Opens a page for one sample, so that no other panel's timer runs meanwhile. */
async function onPage(
  browser: Browser,
  mode: Mode,
  size: number,
  take: (page: Page) => Promise<number>,
): Promise<number> {
  const script = bundle(new URL('page.tsx', import.meta.url), {
    platform: 'browser',
    format: 'iife',
    define: { 'process.env.NODE_ENV': '"development"' },
    alias: { 'react-dom': fileURLToPath(new URL('../../node_modules/react-dom', import.meta.url)) },
  })
  const page = await browser.newPage()
  try {
    // Not an isolated page, whose finer clock is quicker to read than an app's.
    await page.addScriptTag({ path: script })
    await page.evaluate(`works.open('${mode}', ${size})`)
    return await take(page)
  } finally {
    await page.close()
  }
}

const run = (name: WorkName) => (page: Page) => page.evaluate<number>(`works.${name}()`)

/** The processor time of the page's main thread, with layout and painting, in seconds times `scale`. */
const busyTime = (name: WorkName, scale: number) => async (page: Page) => {
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable')
  async function busy(): Promise<number> {
    const { metrics } = await session.send('Performance.getMetrics')
    return metrics.find((metric) => metric.name === 'ThreadTime')!.value
  }
  await run(name)(page)
  const before = await busy()
  await run(name)(page)
  return ((await busy()) - before) * scale
}

export default async function (): Promise<Suite> {
  const browser = await launchBrowser()

  const work = (
    name: string,
    unit: Work['unit'],
    modes: Mode[],
    take: (page: Page) => Promise<number>,
  ): Work => ({
    name,
    unit,
    contenders: Object.fromEntries(
      SIZES.flatMap((size) =>
        modes.map((mode) => [
          `${mode}, ${size.toLocaleString('en')} rows`,
          () => onPage(browser, mode, size, take),
        ]),
      ),
    ),
    targets: [],
  })

  return {
    rounds: 3,
    works: [
      work('write one field', 'ns', MODES, busyTime('write', 1e9 / 50_000)),
      work(
        'write a field that is on screen, 50 times a second',
        'ms',
        MODES,
        busyTime('stream', 1e3 / 50),
      ),
      work('replace every row', 'ms', ['absent', 'closed'], run('replace')),
      work('open the panel', 'ms', ['open'], run('reopen')),
      work('search for the last row', 'ms', ['open'], run('search')),
      work('step back', 'ms', ['open'], run('stepBack')),
    ],
    close: () => browser.close(),
  }
}

import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { launchBrowser } from '../../harness/browser.js'
import type { Sampler, Suite, Work } from '../../harness/suite.js'
import type { App, makeApp } from './app.js'
import { fetchedBytes, filesIn } from './fetched-bytes.js'

type Name = Parameters<typeof makeApp>[0]

const KEYS = 3376
const PEERS = ['paraglide', 'lingui', 'i18next'] as const

export default async function open(): Promise<Suite> {
  const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url))
  execFileSync(process.execPath, [pathOf('../../../scripts/install.js'), pathOf('.')], {
    stdio: 'inherit',
  })
  const { makeApp } = await import('./app.js')
  const { makeNextApp } = await import('./next-app.js')
  let next: ReturnType<typeof makeNextApp> | undefined
  const browser = await launchBrowser()
  const apps = new Map<string, App>()
  const totals = new Map<App, Promise<number>>()

  function appOf(name: Name, keys: number, locales: number): App {
    const id = [name, keys, locales].join()
    if (apps.has(id)) return apps.get(id)!
    const app = makeApp(name, keys, locales)
    apps.set(id, app)
    if (name.startsWith('funlens')) app.compileCatalogues()
    app.bundle()
    return app
  }

  /** Bytes do not vary, so each app is visited once however many rounds there are. */
  function totalOf(app: App): Promise<number> {
    if (!totals.has(app)) totals.set(app, fetchedBytes(browser, filesIn(app.dist), app.expected))
    return totals.get(app)!
  }

  const bytesOf =
    (name: Name, keys: number, locales: number): Sampler =>
    async () =>
      (await totalOf(appOf(name, keys, locales))) - (await totalOf(appOf('none', KEYS, 2)))

  function page(keys: number, locales: number, peers: readonly Name[]): Work {
    const names: Name[] = ['funlens', 'funlens, no plugin', ...peers]
    const isUsual = keys === KEYS && locales === 12
    return {
      name: `bytes of a page, ${keys} keys in ${locales} locales`,
      unit: 'bytes',
      contenders: {
        ...Object.fromEntries(names.map((name) => [name, bytesOf(name, keys, locales)])),
        ...(isUsual
          ? { budget: () => 4500 }
          : { 'funlens, first app': bytesOf('funlens', KEYS, 12) }),
      },
      targets: [
        { subject: 'funlens', peers: ['paraglide'], atMost: 0.6 },
        { subject: 'funlens', peers: ['budget'], atMost: 1 },
        { subject: 'funlens', peers: ['funlens, first app'], atMost: 1.1 },
      ],
    }
  }

  function building(name: string, steps: (app: App, hasPlugin: boolean) => void): Work {
    const timed =
      (library: Name): Sampler =>
      () => {
        const app = appOf(library, KEYS, 12)
        const start = performance.now()
        steps(app, library === 'funlens')
        return performance.now() - start
      }
    return {
      name,
      unit: 'ms',
      contenders: { funlens: timed('funlens'), 'funlens, no plugin': timed('funlens, no plugin') },
      targets: [{ subject: 'funlens', peers: ['funlens, no plugin'], atMost: 1.5 }],
    }
  }

  const nextBytes =
    (way: 'whole' | 'picked'): Sampler =>
    async () => {
      const { dist, expected } = (next ??= makeNextApp(KEYS, 12))
      const totalOf = (page: string): Promise<number> =>
        fetchedBytes(
          browser,
          filesIn(dist, `${page}.html`),
          page === 'none' ? expected.map(() => '') : expected,
        )
      return (await totalOf(way)) - (await totalOf('none'))
    }

  return {
    rounds: 3,
    works: [
      page(KEYS, 12, PEERS),
      page(KEYS, 40, PEERS),
      // Paraglide's bytes do not depend on the other keys, and its build of this many takes minutes.
      page(KEYS * 10, 12, ['lingui', 'i18next']),
      {
        name: 'bytes of a Client Component in Next.js',
        unit: 'bytes',
        contenders: { MessagesProvider: nextBytes('picked'), LocaleProvider: nextBytes('whole') },
        targets: [],
      },
      building('build, with a script that is `vite build`', (app, hasPlugin) => {
        if (hasPlugin) app.clearCache()
        else app.compileCatalogues()
        app.bundle()
      }),
      building('build, with a script that runs `i18n build` first', (app) => {
        app.compileCatalogues()
        app.bundle()
      }),
      building('build, only the bundling', (app) => app.bundle()),
    ],
    async close() {
      await browser.close()
      for (const app of apps.values()) app.remove()
      next?.remove()
    },
  }
}

import { inProcess } from '../../harness/processes.js'
import type { Suite, Work } from '../../harness/suite.js'
import { makeLargeApp, type LargeApp } from './large-app.js'

const PEERS = ['i18next', 'intl-messageformat', 'lingui']

function formatting(name: string, work: string, timesFaster: number): Work {
  const entry = new URL('format.ts', import.meta.url)
  const libraries = ['funlens', ...PEERS]
  return {
    name,
    unit: 'ns',
    contenders: Object.fromEntries(
      libraries.map((library) => [library, inProcess(entry, library, work)]),
    ),
    targets: [{ subject: 'funlens', peers: PEERS, atMost: 1 / timesFaster }],
  }
}

export default function open(): Suite {
  const apps = new Map<number, LargeApp>()
  const appOf = (keys: number): LargeApp =>
    apps.get(keys) ?? apps.set(keys, makeLargeApp(keys)).get(keys)!

  /** Holds the app of 20,000 keys against a smaller one. */
  function scaling(
    name: string,
    unit: Work['unit'],
    smaller: number,
    atMost: number,
    sample: (app: LargeApp) => number,
  ): Work {
    const [small, large] = [`${smaller} keys`, '20000 keys']
    return {
      name,
      unit,
      contenders: { [small]: () => sample(appOf(smaller)), [large]: () => sample(appOf(20_000)) },
      targets: [{ subject: large, peers: [small], atMost }],
    }
  }

  return {
    rounds: 3,
    works: [
      formatting('t, a placeholder', 'placeholder', 2),
      formatting('t, a plural with counts from 0 to 996', 'plural', 4),
      formatting('t, a plural with large counts that never repeat', 'large-plural', 4),
      scaling('build 30 locales, time', 'ms', 2000, 10, (app) => app.build()),
      scaling('build 30 locales, peak memory', 'MB', 2000, 10, (app) => app.buildMemory()),
      scaling('type-check, TypeScript 6', 'ms', 20, 3, (app) => app.typeCheck('typescript')),
      scaling('type-check, TypeScript 7', 'ms', 20, 3, (app) => app.typeCheck('typescript-7')),
    ],
    close: () => apps.forEach((app) => app.remove()),
  }
}

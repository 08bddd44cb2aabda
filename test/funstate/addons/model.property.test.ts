import { setImmediate } from 'node:timers/promises'
import fc from 'fast-check'
import { beforeAll, it } from 'vitest'
import { Dice } from '../support/random-data.js'
import { installBrowser } from './support/browser.js'
import { board, SiteRun, theRest, whole, type Site } from './support/site-run.js'
import { microtasks } from './support/storage.js'

beforeAll(installBrowser)

const weights = {
  ...{ edit: 24, transaction: 3, failedTransaction: 2, optimistic: 3, revert: 3, undo: 3, redo: 2 },
  ...{ open: 5, close: 3, sleep: 4, wake: 4, stopOrStart: 2, wipe: 1 },
  ...{ step: 14, wait: 9, fail: 2, settle: 3 },
}
const names = Object.entries(weights).flatMap(([name, weight]) => Array(weight).fill(name))
const numbers = fc.array(fc.noBias(fc.nat(2 ** 24)), { minLength: 8, maxLength: 8 })
const operations = fc.array(fc.tuple(fc.noBias(fc.constantFrom(...names)), numbers), {
  maxLength: 80,
  size: 'max',
})
const runs = Number(process.env.RUNS ?? 30)

it.each<[string, Pick<Site, 'stored' | 'synced'>, Site['storage'][]?]>([
  ['one page, with a Yjs peer', { stored: [] }],
  ['persist alone', { stored: [whole] }],
  ['syncTabs alone', { stored: [], synced: whole }],
  ['persist and syncTabs', { stored: [whole], synced: whole }],
  ['syncTabs and a storage for each tab', { stored: [whole], synced: whole }, ['session']],
  ['persist on a part of what is synced', { stored: [board], synced: whole }],
  ['syncTabs on a part of what is stored', { stored: [whole], synced: board }],
  ['two persists under one syncTabs', { stored: [board, theRest], synced: whole }],
])(
  'pages agree, and lose and double nothing: %s',
  async (_, parts, storages = ['local', 'async']) => {
    const site = fc.record({ storage: fc.constantFrom(...storages), hasLocks: fc.boolean() })
    const property = fc.asyncProperty(site, operations, async (site, sequence) => {
      const run = new SiteRun({ ...parts, ...site })
      for (const [name, numbers] of [['open', [0]], ['open', [0]], ...sequence] as const) {
        await run.operations[name](new Dice(numbers))
        await microtasks()
      }
      await run.finish()
      // What weak references hold is let go only between tasks, and a run is all microtasks.
      await setImmediate()
    })
    await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: runs })
  },
  Math.max(120_000, runs * 1000),
)

import { inProcess } from '../../harness/processes.js'
import type { Sampler, Suite, Work } from '../../harness/suite.js'

const SIZES = [10_000, 100_000]
const UNDOABLE = 'funlens, undoable'

/** Each contender's file in stores/, and its variant there. */
const STORES = {
  funlens: ['funlens', 'plain'],
  [UNDOABLE]: ['funlens', 'undoable'],
  'TanStack DB, mutations': ['tanstack-db', 'mutations'],
  'TanStack DB, sync writes': ['tanstack-db', 'sync'],
  TinyBase: ['tinybase', 'plain'],
  MobX: ['mobx', 'plain'],
  zustand: ['zustand', 'plain'],
} as const
type StoreName = keyof typeof STORES

const EVERY_STORE = Object.keys(STORES) as StoreName[]
const PEERS = EVERY_STORE.filter((name) => !name.startsWith('funlens'))

const rows = (size: number): string => `${size.toLocaleString('en')} rows`

const run = (file: string, ...args: (string | number)[]): Sampler =>
  inProcess(new URL(`${file}.ts`, import.meta.url), ...args)

function stores(names: StoreName[], work: string, size: number): Record<string, Sampler> {
  return Object.fromEntries(
    names.map((name) => [name, run(`stores/${STORES[name][0]}`, work, size, STORES[name][1])]),
  )
}

/** The peers keep no history, even beside `undoable`. */
function edits(name: string, script: string, size: number, atMost: number): Work {
  return {
    name: `${name}, ${rows(size)}`,
    unit: 'ns',
    contenders: stores(EVERY_STORE, script, size),
    targets: [
      { subject: 'funlens', peers: PEERS, atMost },
      { subject: UNDOABLE, peers: PEERS, atMost: 0.5 },
    ],
  }
}

function rebuild(name: string, work: string, size: number): Work {
  const plain = 'plain filter and sort'
  return {
    name: `${name}, ${rows(size)}`,
    unit: 'ms',
    contenders: {
      funlens: run('rebuild', work, size, 'funlens'),
      [plain]: run('rebuild', work, size, 'plain'),
    },
    targets: [{ subject: 'funlens', peers: [plain], atMost: 3 }],
  }
}

/** Ten times the rows take 10 times as long if the loop is linear, and 100 times if quadratic. */
function growth(name: string, loop: string): Work {
  return {
    name: `growth of ${name}, in a transaction`,
    unit: 'ms',
    contenders: Object.fromEntries(SIZES.map((size) => [rows(size), run('loops', loop, size)])),
    targets: [{ subject: rows(100_000), peers: [rows(10_000)], atMost: 20 }],
  }
}

export default (): Suite => ({
  rounds: 3,
  works: [
    edits('toggle, re-rank and retitle', 'fields', 10_000, 0.05),
    edits('toggle, re-rank and retitle', 'fields', 100_000, 0.1),
    { ...edits('edit only what is on the page', 'page', 10_000, 1), targets: [] },
    ...SIZES.map((size) => edits('insert or remove anywhere', 'membership', size, 0.5)),
    ...SIZES.map((size) => rebuild('first build', 'build', size)),
    ...SIZES.map((size) => rebuild('a new search text', 'search', size)),
    {
      name: `memory for each of ${rows(100_000)}`,
      unit: 'bytes',
      contenders: stores(['funlens', 'TinyBase'], 'memory', 100_000),
      targets: [{ subject: 'funlens', peers: ['TinyBase'], atMost: 1 }],
    },
    growth('removing a third of the rows by id', 'removals'),
    growth('appending every row with keys watched', 'appends'),
    growth('deleting a third of a record with keys watched', 'deletes'),
  ],
})

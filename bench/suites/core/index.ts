import { inProcess } from '../../harness/processes.js'
import type { Sampler, Suite, Work } from '../../harness/suite.js'

const STORES = {
  funlens: 'funlens',
  valtio: 'valtio',
  MobX: 'mobx',
  'Legend-State': 'legend-state',
  zustand: 'zustand',
  'zustand + immer': 'zustand-immer',
  'jotai + optics': 'jotai',
  'fun-state': 'fun-state',
}
type StoreName = keyof typeof STORES

const MUTABLE: StoreName[] = ['valtio', 'MobX', 'Legend-State']
const EVERY_PEER = Object.keys(STORES).slice(1) as StoreName[]

const store = (file: string, ...args: (string | number)[]): Sampler =>
  inProcess(new URL(`stores/${file}.ts`, import.meta.url), ...args)

const stores = (names: StoreName[], ...args: (string | number)[]): Record<string, Sampler> =>
  Object.fromEntries(
    ['funlens' as const, ...names].map((name) => [name, store(STORES[name], ...args)]),
  )

const target = (peers: string[], atMost: number, subject = 'funlens'): Work['targets'][0] => ({
  subject,
  peers,
  atMost,
})

function rowWrite(shape: string, size: number): Work {
  // jotai takes minutes to mount 100,000 atoms, and is last by far at a tenth of that.
  const peers = EVERY_PEER.filter((name) => size < 100_000 || name !== 'jotai + optics')
  return {
    name: `write one field of ${size.toLocaleString('en')} subscribed rows, as ${shape}`,
    unit: 'ns',
    contenders: stores(peers, shape, size),
    targets:
      size === 10_000 ? [target(MUTABLE, 0.5), target(['zustand'], 0.01)] : [target(peers, 1)],
  }
}

function graph(shape: string): Work {
  const libraries = ['funlens', 'alien-signals', 'preact-signals']
  const sampler = (name: string): Sampler =>
    inProcess(new URL(`graphs/${name}.ts`, import.meta.url), shape)
  return {
    name: `computed ${shape} of 100`,
    unit: 'ns',
    contenders: Object.fromEntries(libraries.map((name) => [name, sampler(name)])),
    targets: [target(['alien-signals'], 1.25)],
  }
}

export default (): Suite => ({
  works: [
    rowWrite('array', 10_000),
    rowWrite('record', 10_000),
    {
      name: 'the same through byId, in an action, with keys watched',
      unit: 'ns',
      contenders: {
        ...stores([], 'array', 10_000),
        'funlens action': store('funlens', 'action', 10_000),
      },
      targets: [target(['funlens'], 2, 'funlens action')],
    },
    rowWrite('array', 1_000),
    rowWrite('array', 100_000),
    {
      name: 'the same with the root read after each write',
      unit: 'ns',
      contenders: {
        ...stores([], 'snapshot', 10_000),
        spread: store('spread', 'snapshot', 10_000),
      },
      targets: [target(['spread'], 1.3)],
    },
    {
      name: 'one counter, one subscriber',
      unit: 'ns',
      contenders: {
        ...stores(['zustand'], 'counter', 1),
        'funlens, as a field': store('funlens', 'field', 1),
      },
      targets: [target(['zustand'], 1), target(['zustand'], 1, 'funlens, as a field')],
    },
    ...['chain', 'diamond', 'fan-out'].map(graph),
    {
      name: 'memory per subscribed row',
      unit: 'bytes',
      contenders: stores(MUTABLE, 'array', 10_000, 'memory'),
      targets: [target(MUTABLE, 0.6)],
    },
  ],
})

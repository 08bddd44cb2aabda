import fc from 'fast-check'
import { beforeAll, it, vi } from 'vitest'
import { ModelRun } from './support/model-run.js'
import { Dice } from './support/random-data.js'

// Many random writes miss, and each would warn. A plain function, since a mock keeps every call.
beforeAll(() => {
  vi.stubGlobal('console', { ...console, warn() {} })
  return vi.unstubAllGlobals
})

const writes = ['setLeaf', 'setLeaf', 'setLeaf', 'setLeaf', 'insert', 'remove', 'move', 'set']
const everything = [...writes, ...Object.keys(new ModelRun().operations)]

it.each([
  ['with few reads, so that most writes are in place', [...writes, ...writes, 'read', 'setAgain']],
  [
    'while listeners come and go',
    [...writes, 'rearrange', 'subscribe', 'subscribeToKeys', 'unsubscribe'],
  ],
  [
    'through nested and failed transactions',
    [...writes, 'transaction', 'failedTransaction', 'subscribe'],
  ],
  ['in its commits and their inverses', [...writes, 'rearrange', 'transaction', 'log', 'revert']],
  ['under every operation at once', everything],
])('a store agrees with a naive immutable model %s', (_, names) => {
  const numbers = fc.array(fc.noBias(fc.nat(2 ** 24)), { minLength: 12, maxLength: 12 })
  const operations = fc.array(fc.tuple(fc.constantFrom(...names), numbers), {
    maxLength: 60,
    size: 'max',
  })
  fc.assert(
    fc.property(operations, (sequence) => {
      const run = new ModelRun()
      for (const [name, numbers] of sequence) {
        run.operations[name](new Dice(numbers), 0)
        run.check()
      }
      run.finish()
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 300) },
  )
})

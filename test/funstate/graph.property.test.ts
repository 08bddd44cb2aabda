import fc from 'fast-check'
import { batch, computed, effect, funState } from 'funlens'
import { expect, it } from 'vitest'

const SOURCES = 3
const NODES = 8

// A computed reads one node, and by its parity one of two more. Any node may name any other, so
// dependencies come and go, and so do cycles.
const node = fc.nat(NODES - 1)
const formulas = fc.array(fc.tuple(fc.nat(SOURCES), node, node), {
  minLength: NODES - SOURCES,
  maxLength: NODES - SOURCES,
})
const write = fc.tuple(fc.nat(SOURCES - 1), fc.nat(3))
const operation = fc.oneof(
  fc.record({ writes: fc.array(write, { minLength: 1, maxLength: 3 }), read: fc.option(node) }),
  fc.record({ writes: fc.constant([]), read: node }),
  fc.record({ toggle: node }),
)

const evaluate = ([test, even, odd], read) => (read(read(test) % 2 ? odd : even) + 1) % 5

function orCycle(read) {
  try {
    return read()
  } catch (error) {
    if (!error.message.includes('depends on itself')) throw error
    return 'cycle'
  }
}

it('computeds agree with plain recursion, watched or not, as cycles form and dissolve', () => {
  const check = (formulas, operations) => {
    const values = Array(SOURCES).fill(0)
    const naive = (i, open = []) => {
      if (open.includes(i)) throw new Error('depends on itself')
      return i < SOURCES
        ? values[i]
        : evaluate(formulas[i - SOURCES], (j) => naive(j, [...open, i]))
    }
    const store = funState([...values])
    const nodes = [
      ...values.map((_, i) => store.prop(i)),
      ...formulas.map((formula) => computed(() => evaluate(formula, (j) => nodes[j].get()))),
    ]
    const watchers = new Map()

    for (const { writes = [], read = null, toggle } of operations) {
      batch(() => {
        for (const [i, value] of writes) nodes[i].set((values[i] = value))
        if (read !== null) expect(orCycle(nodes[read].get)).toBe(orCycle(() => naive(read)))
      })
      if (watchers.has(toggle)) {
        watchers.get(toggle).stop()
        watchers.delete(toggle)
      } else if (toggle !== undefined) {
        const watcher = {}
        watcher.stop = effect(() => void (watcher.saw = orCycle(nodes[toggle].get)))
        watchers.set(toggle, watcher)
      }
      for (const [i, { saw }] of watchers) expect(saw).toBe(orCycle(() => naive(i)))
    }
    watchers.forEach(({ stop }) => stop())
  }
  const operations = fc.array(operation, { maxLength: 30, size: 'max' })
  fc.assert(fc.property(formulas, operations, check), {
    seed: 1,
    numRuns: Number(process.env.RUNS ?? 2000),
  })
})

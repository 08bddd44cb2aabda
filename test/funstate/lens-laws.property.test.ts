import fc from 'fast-check'
import {
  after,
  all,
  before,
  byId,
  comp,
  entry,
  filter,
  funState,
  index,
  narrow,
  optional,
  orDefault,
  pick,
  prop,
  viewed,
} from 'funlens'
import { describe, expect, it, vi } from 'vitest'

vi.spyOn(console, 'warn').mockImplementation(() => {})

const number = fc.integer({ min: -9, max: 9 })
const even = number.map((n) => n * 2)
const numbers = fc.array(number, { maxLength: 5 })
const point = fc.record({ x: number, y: number }, { noNullPrototype: true })
const row = (id) => fc.record({ id, n: number }, { noNullPrototype: true })
const table = fc.array(row(fc.nat(3)), { maxLength: 5 })

// A target that is put must still be one: an even number for the filter, the same id for byId.
const cases = [
  ['prop', prop('x'), point, number],
  ['index', index(2), numbers, number],
  ['byId', byId(1), table, row(fc.constant(1))],
  ['entry', entry(1), fc.array(fc.tuple(fc.nat(2), number)).map((pairs) => new Map(pairs)), number],
  ['all', all(), numbers, number],
  ['filter', filter((n) => n % 2 === 0), numbers, even],
  ['before', before(2), numbers, number],
  ['after', after(1), numbers, number],
  ['optional', optional(), fc.option(number), number],
  ['narrow', narrow((value) => typeof value === 'number'), fc.oneof(number, fc.string()), number],
  ['pick', pick(['x']), point, fc.record({ x: number }, { noNullPrototype: true })],
  [
    'viewed',
    viewed(
      (n) => n + 1,
      (n) => n - 1,
    ),
    number,
    number,
  ],
  ['comp', comp(all(), prop('n')), table, number],
  ['orDefault', orDefault(100), fc.option(number), number],
]

const onPlainData = (accessor) => ({
  query: accessor.query,
  mod: (fn, whole) => accessor.mod(fn)(whole),
})

const throughAHandle = (accessor) => ({
  query: (whole) => funState({ whole }).prop('whole').query(accessor),
  mod(fn, whole) {
    const state = funState({ whole }).prop('whole')
    state.focus(accessor).mod(fn)
    expect(state.focus(accessor).get()).toEqual(accessor.query(state.get())[0])
    return state.get()
  },
})

describe.each([
  ['on plain data', onPlainData],
  ['through a handle', throughAHandle],
])('%s', (_, use) => {
  describe.each(cases)('%s', (_, accessor, wholes, targets) => {
    const { query, mod } = use(accessor)
    const put = (value, whole) => mod(() => value, whole)
    const law = (check) =>
      fc.assert(fc.property(wholes, targets, targets, check), { seed: 1, numRuns: 60 })

    it('gets what was put, at every target', () =>
      law((whole, a) => void expect(query(put(a, whole))).toEqual(query(whole).map(() => a))))

    it('gives the very same whole when what it got is put back', () =>
      law((whole) => void expect(mod((target) => target, whole)).toBe(whole)))

    it('keeps only the last of two puts', () =>
      law((whole, a, b) => void expect(put(b, put(a, whole))).toEqual(put(b, whole))))

    it('leaves the whole that it was given as it was', () =>
      law((whole, a) => {
        const copy = structuredClone(whole)
        put(a, whole)
        expect(whole).toEqual(copy)
      }))
  })
})

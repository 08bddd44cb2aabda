import { byId, funState, remove, transaction } from 'funlens'
import { origins, validate, ValidationError } from 'funlens/addons'
import * as v from 'valibot'
import { expect, it, vi } from 'vitest'
import { z } from 'zod'

const validators = {
  zod: z.object({ ages: z.array(z.number().min(0, 'Too young')) }),
  valibot: v.object({ ages: v.array(v.pipe(v.number(), v.minValue(0, 'Too young'))) }),
}

it.each(Object.entries(validators))(
  'refuses what a %s schema refuses, and says where',
  (_, schema) => {
    const app = funState({ ages: [1, 2] })
    const listener = vi.fn()
    const before = app.get()
    validate(app, schema)
    app.subscribe(listener)
    expect(() => app.at('ages.1').set(-1)).toThrow('funlens: state.ages[1]: Too young')
    expect(() => app.at('ages.1').set(-1)).toThrow(ValidationError)
    expect(app.get()).toBe(before)
    expect(listener).not.toHaveBeenCalled()
    app.at('ages.1').set(3)
    expect(app.get().ages).toEqual([1, 3])
  },
)

it('takes a function that returns false or a message, or throws', () => {
  const count = funState(0)
  validate(count, (value) => {
    if (value === 3) throw new RangeError('Never three')
    return value === 1 ? false : value === 2 ? 'Never two' : undefined
  })
  expect(() => count.set(1)).toThrow('Invalid value')
  expect(() => count.set(2)).toThrow(
    expect.objectContaining({ issues: [{ message: 'Never two' }] }),
  )
  expect(() => count.set(3)).toThrow(RangeError)
  count.set(4)
  expect(count.get()).toBe(4)
})

it('judges a transaction by its end, whatever its origin, and refuses all of it', () => {
  const app = funState({ range: { from: 0, to: 1 }, note: '' })
  validate(app.prop('range'), ({ from, to }) => from <= to)
  transaction(() => (app.at('range.from').set(5), app.at('range.to').set(6)))
  const bad = () => (app.prop('note').set('x'), app.at('range.to').set(0))
  expect(() => transaction(bad, undefined, origins.remote)).toThrow(ValidationError)
  expect(app.get()).toEqual({ range: { from: 5, to: 6 }, note: '' })
})

it('guards a row from above too, lets it be removed, and stops when disposed of', () => {
  const rows = funState([{ id: 1, text: 'a' }])
  const check = validate(rows.focus(byId(1)), ({ text }) => text !== '')
  expect(() => rows.set([{ id: 1, text: '' }])).toThrow(ValidationError)
  remove(rows.focus(byId(1)))
  check.dispose()
  rows.set([{ id: 1, text: '' }])
  expect(rows.get()).toHaveLength(1)
})

it('refuses an async check, and what is no validator, in clear words', () => {
  const [a, b] = [funState(0), funState(0)]
  validate(
    a,
    z.number().refine(async () => true),
  )
  validate(b, (async () => false) as never)
  for (const count of [a, b]) expect(() => count.set(1)).toThrow('takes no async check')
  expect(() => validate(a, {} as never)).toThrow('expected a Standard Schema')
})

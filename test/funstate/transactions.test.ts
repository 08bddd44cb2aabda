import {
  batch,
  byId,
  effect,
  funState,
  insert,
  intercept,
  keys,
  move,
  optimistic,
  remove,
  transaction,
  update,
} from 'funlens'
import { describe, expect, it, vi } from 'vitest'
import { commitsOf, heard, idsIn, rows } from './support/spies.js'

function failAfter(fn) {
  const attempt = () => {
    fn()
    throw new Error('refused')
  }
  expect(() => transaction(attempt)).toThrow('refused')
}

describe('a transaction', () => {
  it('returns its result, and reads its own writes', () => {
    const n = funState(1)
    expect(transaction(() => (n.set(2), n.get()))).toBe(2)
  })

  it('that fails leaves the very same root in every store, and tells nobody', () => {
    const [a, b] = [funState({ list: rows(1, 2), n: 0 }), funState({ n: 0 })]
    const roots = [a.get(), b.get()]
    const run = vi.fn(() => void b.prop('n').get())
    effect(run)
    const told = [heard(a), heard(keys(a.prop('list'))), commitsOf(a)]
    failAfter(() => {
      remove(a.prop('list').focus(byId(1)))
      a.at('list.0.id').set(7)
      b.prop('n').set(1)
      a.get()
      a.prop('n').set(b.prop('n').get())
    })
    expect(a.get()).toBe(roots[0])
    expect(b.get()).toBe(roots[1])
    expect(told).toEqual([[], [], []])
    expect(run).toHaveBeenCalledTimes(1)
  })

  it('that fails undoes writes made in place, and keeps the order of keys', () => {
    const record = funState({ a: 0, b: 0, c: 0 })
    record.prop('c').set(1)
    failAfter(() => {
      remove(record.prop('a'))
      remove(record.prop('b'))
      record.prop('d').set(1)
    })
    expect(Object.entries(record.get())).toEqual([
      ['a', 0],
      ['b', 0],
      ['c', 1],
    ])
  })

  it('that fails does not change a value that was read inside it', () => {
    const app = funState({ n: 0 })
    let inside
    app.prop('n').set(1)
    failAfter(() => {
      app.prop('n').set(2)
      inside = app.get()
    })
    expect([inside, app.get()]).toEqual([{ n: 2 }, { n: 1 }])
  })

  it('inside another undoes only its own writes', () => {
    const app = funState({ a: 0, b: 0 })
    transaction(() => {
      app.prop('a').set(1)
      failAfter(() => app.set({ a: 2, b: 2 }))
    })
    expect(app.get()).toEqual({ a: 1, b: 0 })
  })

  it('differs from a batch, whose writes stand and are commits of their own', () => {
    const n = funState(0)
    const [values, commits] = [heard(n), commitsOf(n)]
    const attempt = () => {
      n.set(1)
      n.set(2)
      throw new Error('late')
    }
    expect(() => batch(attempt)).toThrow('late')
    expect([values, commits.length]).toEqual([[2], 2])
  })
})

describe('optimistic', () => {
  it.each([
    ['its id', (list) => list.focus(byId(2)).prop('done').set(true)],
    ['its position', (list) => list.at('1.done').set(true)],
    ['a draft', (list) => update(list, (draft) => (draft[1].done = true))],
  ])('finds a row written by %s after the list has moved', (_, write) => {
    const list = funState(rows(1, 2, 3))
    const revert = optimistic(() => write(list))
    expect(list.get()[1].done).toBe(true)
    insert(list, { id: 0, done: true }, 0)
    list.mod((items) => items.toReversed())
    revert()
    expect(list.get()).toEqual([...rows(3, 2, 1), { id: 0, done: true }])
  })

  it('keeps later writes, to the same field too, across stores', () => {
    const [a, b] = [funState({ x: 0, y: 0, z: 0 }), funState(0)]
    const revert = optimistic(() => {
      a.set({ x: 1, y: 1, z: 0 })
      b.set(1)
    })
    a.prop('y').set(2)
    a.prop('z').set(2)
    revert()
    expect([a.get(), b.get()]).toEqual([{ x: 0, y: 2, z: 2 }, 0])
  })

  it('puts a removed row back behind its neighbour, and takes an added one out', () => {
    const list = funState(rows(1, 2, 3))
    const revert = optimistic(() => list.set(rows(1, 3, 4)))
    insert(list, { id: 0 }, 0)
    list.focus(byId(4)).prop('done').set(true)
    revert()
    expect(idsIn(list)).toEqual([0, 1, 2, 3])
  })

  it('does not double a row that has come back meanwhile', () => {
    const list = funState(rows(1, 2))
    const revert = optimistic(() => remove(list.focus(byId(2))))
    list.set(rows(1, 2))
    revert()
    expect(idsIn(list)).toEqual([1, 2])
  })

  it("takes back an interceptor's amendment, but not a listener's answer", () => {
    const app = funState({ volume: 0, changes: 0 })
    const volume = app.prop('volume')
    intercept(volume, () => volume.mod((level) => Math.min(level, 11)))
    const revert = optimistic(() => volume.set(99))
    revert()
    expect(volume.get()).toBe(0)
    const stop = volume.subscribe(() => app.prop('changes').mod((n) => n + 1))
    const revertAgain = optimistic(() => volume.set(1))
    stop()
    revertAgain()
    expect(app.get()).toEqual({ volume: 0, changes: 1 })
  })

  it.each([
    ['edited', (b) => b.at('0.done').set(true), [[{ id: 1, done: true }], [], []]],
    ['moved on', (b, c) => move(b.prop(0), c), [[], [], rows(1)]],
    ['removed', (b) => remove(b.prop(0)), [[], [], []]],
  ])('of a move keeps the later fate of a row that was %s', (_, later, expected) => {
    const [app, b] = [funState({ a: rows(1), c: [] }), funState([])]
    const revert = optimistic(() => move(app.at('a.0'), b))
    later(b, app.prop('c'))
    revert()
    expect([app.get().a, b.get(), app.get().c]).toEqual(expected)
  })

  it.each([
    [0, 1, 2],
    [2, 1, 0],
    [1, 0, 2],
    [0, 2, 1],
  ])(
    'leaves nothing of overlapping writes that are reverted in the order %i, %i, %i',
    (...order) => {
      const app = funState({ n: 0, list: [] })
      const reverts = [
        optimistic(() => app.set({ n: 1, list: rows(1) })),
        optimistic(() => app.set({ n: 2, list: [] })),
        optimistic(() => app.prop('n').set(3)),
      ]
      for (const i of order) reverts[i]()
      expect(app.get()).toEqual({ n: 0, list: [] })
    },
  )

  it('reverts once, and not at all if its transaction failed', () => {
    const n = funState(0)
    const revert = optimistic(() => n.set(1))
    let never
    revert()
    failAfter(() => (never = optimistic(() => n.set(1))))
    n.set(1)
    revert()
    never()
    expect(n.get()).toBe(1)
  })
})

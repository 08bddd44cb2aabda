// What a write costs, counted and not timed: copies of the list, rows looked at, listeners called.
import {
  all,
  applyChanges,
  byId,
  defineStore,
  funState,
  insert,
  keys,
  merge,
  onCommit,
  optimistic,
  optional,
  orDefault,
  remove,
  transaction,
  viewed,
} from 'funlens'
import { describe, expect, it, onTestFinished, vi } from 'vitest'

const SIZE = 1000

/** A list whose rows count each read of their id, and a count of the copies made of it. */
function instrumented() {
  const counts = { copies: 0, idReads: 0 }
  const list = Array.from({ length: SIZE }, (_, id) => ({
    get id() {
      counts.idReads++
      return id
    },
    n: 0,
  }))
  const { slice } = Array.prototype
  Array.prototype.slice = function (...range) {
    if (this.length >= SIZE - 100) counts.copies++
    return slice.apply(this, range)
  }
  onTestFinished(() => void (Array.prototype.slice = slice))
  return { list, counts }
}

/** Counts the splices of long arrays, each of which shifts the items behind it. */
function countShifts() {
  const counts = { shifts: 0 }
  const { splice } = Array.prototype
  Array.prototype.splice = function (...edit) {
    if (this.length > SIZE / 2 + 100) counts.shifts++
    return splice.apply(this, edit)
  }
  onTestFinished(() => void (Array.prototype.splice = splice))
  return counts
}

describe('the list is copied', () => {
  it('once for any number of writes, and once more after each read of it', () => {
    const { list, counts } = instrumented()
    const app = funState({ list })
    const writeAll = (n) => list.forEach((_, i) => app.prop('list').prop(i).prop('n').set(n))
    writeAll(1)
    app.at('list.5').get()
    writeAll(2)
    expect(counts.copies).toBe(1)
    app.get()
    writeAll(3)
    expect(counts.copies).toBe(2)
  })

  it('no more often for byId, actions, keys, commits, inserts and removals', () => {
    const { list, counts } = instrumented()
    const { state, actions } = defineStore({
      name: 'table',
      state: () => ({ list }),
      actions: (state) => ({ write: (id) => state.prop('list').focus(byId(id)).prop('n').set(1) }),
    }).create()
    keys(state.prop('list')).subscribe(() => {})
    onCommit(state, () => {})
    for (let id = 0; id < 50; id++) {
      actions.write(id)
      insert(state.prop('list'), { id: SIZE + id }, 0)
      remove(state.prop('list').focus(byId(id)))
    }
    expect(counts.copies).toBe(1)
  })
})

describe('a write to one row', () => {
  it('calls one listener and looks at no other row, though the root is read each time', () => {
    const { list, counts } = instrumented()
    const state = funState(list)
    const listener = vi.fn()
    const cell = (id) => state.focus(byId(id)).prop('n')
    for (let id = 0; id < SIZE; id++) cell(id).subscribe(listener)
    keys(state).subscribe(listener)
    counts.idReads = 0
    for (let id = 0; id < 10; id++) {
      cell(id).set(1)
      state.peek()
    }
    expect(listener).toHaveBeenCalledTimes(10)
    // Copying a row reads its id, and so does freezing it.
    expect(counts.idReads).toBeLessThanOrEqual(20)
  })

  it("runs no other row's accessor, even where that row is absent", () => {
    const record = funState({})
    const to = vi.fn((n) => n)
    const cell = (key) => record.prop(key).focus(orDefault(0))
    for (let key = 0; key < SIZE; key++)
      cell(key)
        .focus(viewed(to, to))
        .subscribe(() => {})
    to.mockClear()
    cell(7).set(1)
    expect(to).toHaveBeenCalledTimes(1)
  })
})

it('a list below optional() is still written in place', () => {
  const { list, counts } = instrumented()
  const present = funState({ list }).prop('list').focus(optional())
  keys(present).subscribe(() => {})
  for (let id = 0; id < 10; id++) {
    present.focus(byId(id)).prop('n').set(1)
    insert(present, { id: SIZE + id })
  }
  expect(counts.copies).toBe(1)
})

it.each([
  ['emptying a list', (state) => state.set([])],
  ['a write to every row', (state) => state.focus(all()).prop('n').set(1)],
])('reverting %s looks at each row only a few times, though the rows have shifted', (_, write) => {
  let idReads = 0
  // On the prototype, so that copies count too.
  const counted = {
    get id() {
      idReads++
      return this.key
    },
  }
  const row = (key) => Object.assign(Object.create(counted), { key, n: 0 })
  const state = funState(Array.from({ length: SIZE }, (_, key) => row(key)))
  const revert = optimistic(() => write(state))
  insert(state, row('first'), 0)
  idReads = 0
  revert()
  expect(idReads).toBeLessThan(SIZE * 10)
  expect(state.get().map(({ n }) => n)).toEqual(Array(SIZE + 1).fill(0))
})

it('removing a third of the rows by id shifts the list only a few dozen times', () => {
  const { list, counts } = instrumented()
  const app = funState({ list })
  keys(app.prop('list')).subscribe(() => {})
  onCommit(app, () => {})
  const shifted = countShifts()
  counts.idReads = 0
  transaction(() => {
    for (let id = 0; id < SIZE; id += 3) remove(app.prop('list').focus(byId(id)))
  })
  expect(shifted.shifts).toBeLessThan(50)
  expect(counts.idReads).toBeLessThan(SIZE * 10)
  expect(structuredClone(app.get())).toEqual({ list: list.filter(({ id }) => id % 3) })
})

describe('replaying many changes', () => {
  const thirds = (items) => items.filter((_, i) => i % 3)

  it('shifts the list only a few dozen times', () => {
    const { list } = instrumented()
    const state = funState(list)
    let inverse
    onCommit(state, (commit) => (inverse ??= commit.inverse))
    state.mod(thirds)
    const counts = countShifts()
    applyChanges(state, inverse)
    expect(counts.shifts).toBeLessThan(100)
    expect(state.get()).toEqual(list)
  })

  it.each([
    ['has moved far', (id) => SIZE - 1 - id, 0],
    ['is gone', (id) => SIZE + id, SIZE],
  ])('does not search the list for each row that %s', (_, idAt, skipped) => {
    const { list, counts } = instrumented()
    const changes = list.map((_, index) => {
      const path = [{ by: 'id', id: idAt(index), index }, 'n']
      return { type: 'set', path, value: 1, previous: 0 }
    })
    const state = funState(list)
    counts.idReads = 0
    expect(applyChanges(state, changes)).toHaveLength(skipped)
    expect(counts.idReads).toBeLessThan(SIZE * 30)
  })
})

it('a record is not copied for each key that leaves it', () => {
  // A copy of a Map is made by iterating over it.
  let copies = 0
  class Counted extends Map {
    [Symbol.iterator]() {
      copies++
      return this.entries()
    }
  }
  const app = funState({ map: new Counted(Array.from({ length: 20 }, (_, i) => [i, i])), n: 0 })
  onCommit(app, () => {})
  for (let i = 0; i < 10; i++) remove(app.prop('map').prop(i))
  expect(copies).toBe(1)
  transaction(() => {
    for (let i = 10; i < 20; i++) {
      remove(app.prop('map').prop(i))
      merge(app, { n: i })
    }
  })
  expect(copies).toBe(2)
})

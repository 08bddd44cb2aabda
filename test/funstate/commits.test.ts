import {
  all,
  applyChanges,
  byId,
  computed,
  entry,
  funState,
  insert,
  intercept,
  onCommit,
  pick,
  remove,
  transaction,
  update,
} from 'funlens'
import { describe, expect, it, vi } from 'vitest'
import { commitsOf, heard, idsIn, manyRows, rows } from './support/spies.js'

const row = (id, index) => ({ by: 'id', id, index })

/** The changes that `write` makes to a store of `initial`. */
function changesOf(initial, write) {
  const state = funState(initial)
  const commits = commitsOf(state)
  write(state)
  return commits.flatMap(({ changes }) => changes)
}

describe('onCommit', () => {
  it('gives the label, the origin, and changes that start at its own handle', () => {
    const app = funState({ list: rows(7), other: 0 })
    const commits = commitsOf(app.prop('list'))
    app.prop('other').set(1)
    transaction(() => app.at('list.0.done').set(true), 'toggle')

    const path = [row(7, 0), 'done']
    const changes = [{ type: 'set', path, value: true, previous: false }]
    expect(commits).toEqual([{ label: 'toggle', origin: 'local', changes }])
    expect(commits[0].inverse).toEqual([{ type: 'set', path, value: false, previous: true }])
  })

  it('follows a row, and works on a view', () => {
    const app = funState({ list: rows(1, 2), n: 0 })
    const [ofRow, ofView] = [
      commitsOf(app.prop('list').focus(byId(2))),
      commitsOf(app.focus(pick(['n']))),
    ]
    remove(app.at('list.0'))
    app.at('list.0.done').set(true)
    app.prop('n').set(1)
    expect(ofRow.map(({ changes }) => changes[0].path)).toEqual([['done']])
    expect(ofView.map(({ changes }) => changes[0].path)).toEqual([['n']])
  })

  it('keeps nested transactions together, unless their origin differs', () => {
    const n = funState(0)
    const commits = commitsOf(n)
    transaction(() => {
      n.set(1)
      transaction(() => n.set(2), 'inner')
      transaction(() => n.set(3), 'load', 'storage')
    }, 'outer')
    const summary = commits.map(({ label, origin, changes }) => [label, origin, changes.length])
    expect(summary).toEqual([
      ['outer', 'local', 2],
      ['load', 'storage', 1],
    ])
  })

  it('tells every listener of commits in order, when one of them writes or throws', () => {
    const n = funState(0)
    onCommit(n, () => n.get() === 1 && n.set(2))
    onCommit(n, ({ changes }) => {
      if (changes[0].value === 1) throw new Error('listener')
    })
    const commits = commitsOf(n)
    expect(() => n.set(1)).toThrow('listener')
    expect(commits.map(({ changes }) => changes[0].value)).toEqual([1, 2])
  })

  it('is stopped when it writes in a loop, or by its own function', () => {
    const n = funState(0)
    const stop = onCommit(n, () => n.mod((value) => value + 1))
    expect(() => n.set(1)).toThrow('in a loop')
    stop()
    n.set(0)
    expect(n.get()).toBe(0)
  })

  it('refuses a computed, and a traversal', () => {
    expect(() => onCommit(funState([]).focus(all()).prop('n'), () => {})).toThrow('Use its list')
    expect(() =>
      onCommit(
        computed(() => 1),
        () => {},
      ),
    ).toThrow('has no commits')
  })
})

describe('a change', () => {
  it.each([
    ['remove', (list) => remove(list.prop(0))],
    ['a draft', (list) => update(list, (draft) => draft.shift())],
    ['a slice', (list) => list.mod((items) => items.slice(1))],
  ])('is one small record when %s takes the head of 10,000 items', (_, write) => {
    const removal = { type: 'remove', at: { index: 0 } }
    expect(changesOf(manyRows(10_000), write)).toEqual([
      { ...removal, path: [row(0, 0)], value: rows(0)[0] },
    ])
    expect(changesOf([...Array(10_000).keys()], write)).toEqual([
      { ...removal, path: [0], value: 0 },
    ])
  })

  it('names only the rows that moved', () => {
    const swap = (list) => list.mod((items) => items.with(1, items[98]).with(98, items[1]))
    const rotate = (list) => list.mod(([first, ...rest]) => [...rest, first])
    expect(changesOf(manyRows(100), swap)).toEqual([
      { type: 'reorder', path: [], by: 'id', ids: [98, 1], previous: [1, 98] },
    ])
    expect(changesOf(manyRows(100), rotate)).toEqual([
      {
        type: 'move',
        path: [row(0, 0)],
        from: { index: 0 },
        to: { index: 99, after: row(99, 98) },
      },
    ])
  })

  it('goes down to the leaves that differ, and tells keys from Map entries', () => {
    const write = (state) => {
      state.prop('user').set({ name: 'Ada', born: 1815 })
      state.prop('seen').focus(entry(1)).set(true)
    }
    expect(changesOf({ user: { name: 'Ada', age: 36 }, seen: new Map() }, write)).toEqual([
      { type: 'delete', path: ['user', 'age'], value: 36 },
      { type: 'add', path: ['user', 'born'], value: 1815 },
      { type: 'add', path: ['seen', { key: 1 }], value: true },
    ])
  })

  it('addresses rows with no id by the field that their list is focused by', () => {
    const write = (posts) => posts.focus(byId('a', 'slug')).prop('likes').set(1)
    expect(changesOf([{ slug: 'a', likes: 0 }], write)[0].path).toEqual([
      { by: 'slug', id: 'a', index: 0 },
      'likes',
    ])
  })

  it('of an id replaces the row, and later writes leave that record as it was', () => {
    const write = (list) => {
      list.at('0.id').set(2)
      list.at('0.done').set(true)
    }
    expect(changesOf(rows(1), write).map(({ type, value }) => [type, value])).toEqual([
      ['remove', { id: 1, done: false }],
      ['insert', { id: 2, done: false }],
      ['set', true],
    ])
  })

  it('can be found between values that refer to themselves', () => {
    const loop = (n) => {
      const value = { n }
      return Object.assign(value, { self: value })
    }
    expect(changesOf(loop(1), (state) => state.set(loop(2))).map(({ path }) => path)).toEqual([
      ['n'],
      ['self'],
    ])
  })
})

describe('applyChanges', () => {
  it('finds rows where they now are, and returns what it had to skip', () => {
    const changes = changesOf(rows(1, 2, 3), (list) => {
      list.at('0.done').set(true)
      list.at('1.done').set(true)
      insert(list, { id: 4 }, 2)
    })
    const replica = funState(rows(0, 3, 2, 5))
    expect(applyChanges(replica, JSON.parse(JSON.stringify(changes)))).toEqual([changes[0]])
    expect(idsIn(replica)).toEqual([0, 3, 2, 4, 5])
    expect(replica.get().map(({ done }) => done)).toEqual([false, false, true, undefined, false])
  })

  it('touches no prototype, whatever the path', () => {
    const state = funState({ list: [] })
    const paths = [
      ['__proto__', 'x'],
      ['constructor', 'prototype', 'x'],
      ['list', '__proto__', 'x'],
      ['list', 'length'],
    ]
    const changes = paths.map((path) => ({ type: 'set', path, value: 1, previous: undefined }))
    expect(applyChanges(state, changes)).toEqual(changes)
    expect([{}.x, [].x, state.get()]).toEqual([undefined, undefined, { list: [] }])
  })
})

describe('intercept', () => {
  it('refuses a commit by throwing, and then nothing has changed in any store', () => {
    const [age, other] = [funState({ age: 1 }), funState(0)]
    const root = age.get()
    intercept(age, () => {
      if (age.prop('age').get() < 0) throw new RangeError('negative')
    })
    const told = [heard(age), commitsOf(age)]
    expect(() => age.prop('age').set(-1)).toThrow('negative')
    expect(() => transaction(() => (other.set(1), age.prop('age').set(-1)))).toThrow('negative')
    expect(age.get()).toBe(root)
    expect([other.get(), ...told]).toEqual([0, [], []])
  })

  it('sees only the end of a transaction', () => {
    const n = funState(0)
    const seen = []
    intercept(n, () => seen.push(n.get()))
    transaction(() => (n.set(-1), n.set(1)))
    expect(seen).toEqual([1])
  })

  it('amends a commit by writing, which the other interceptors see and it does not', () => {
    const n = funState(0)
    const seen = []
    const clamp = vi.fn(() => n.mod((value) => Math.min(value, 10)))
    intercept(n, () => seen.push(n.get()))
    intercept(n, clamp)
    const [values, commits] = [heard(n), commitsOf(n)]
    n.set(99)
    expect([seen, values, commits.length]).toEqual([[99, 10], [10], 1])
    expect(clamp).toHaveBeenCalledTimes(1)
  })

  it('fails the commit when two amend each other without end', () => {
    const n = funState(0)
    for (let i = 0; i < 2; i++) intercept(n, () => n.mod((value) => value + 1))
    expect(() => n.set(1)).toThrow('in a loop')
    expect(n.get()).toBe(0)
  })
})

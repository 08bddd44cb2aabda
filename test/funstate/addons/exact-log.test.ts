import { byId, funState, insert, move, optimistic, remove, transaction, update } from 'funlens'
import { all, applyChanges, entry, onCommit } from 'funlens'
import { origins, undoable, wipe } from 'funlens/addons'
import { describe, expect, it } from 'vitest'
import { mergeChanges } from '../../../lib/funstate/addon-kit/data/merge-changes.js'

const row = (id, text = '') => ({ id, text })
const remotely = (write) => transaction(write, undefined, origins.remote)

function changesOf(initial, write) {
  const state = funState(initial)
  const changes = []
  onCommit(state, (commit) => changes.push(...commit.changes))
  write(state)
  return structuredClone(changes)
}

function swap(list) {
  const [a, b] = list.get()
  list.prop(0).set(b)
  list.prop(1).set(a)
}

describe.each([
  ['two rows are swapped by position', [row(1), row(2), row(3)], swap],
  ['rows that share an id are cleared', [row(0, 'a'), row(0, 'b')], (list) => list.set([])],
  ['one of two equal rows is removed', [row(0), row(0)], (list) => remove(list.prop(1))],
  ['one of two equal rows is filtered out', [row(0), row(0)], (list) => list.set([row(0)])],
  ['a row is copied', [row(1)], (list) => insert(list, row(1))],
  ['a row takes the id of another', [row(1), row(2)], (list) => list.at('1.id').set(1)],
  ['a row loses its id', [row(1), row(2)], (list) => remove(list.at('0.id'))],
  ['a pattern is removed', [/a/, /b/], (list) => remove(list.prop(0))],
  ['bytes are removed', [new ArrayBuffer(1)], (list) => remove(list.prop(0))],
])('when %s', (_, initial, write) => {
  it('undo, redo and revert are exact', () => {
    const list = funState(initial)
    const history = undoable(list)
    const revert = optimistic(() => write(list))
    const after = list.get()
    expect([history.undo(), list.get()]).toEqual([true, initial])
    expect([history.redo(), list.get()]).toEqual([true, after])
    const other = funState(initial)
    optimistic(() => write(other))()
    expect(other.get()).toEqual(initial)
    revert()
    expect(list.get()).toEqual(initial)
  })

  it('a replica arrives at the same list', () => {
    const [list, replica] = [funState(initial), funState(structuredClone(initial))]
    write(list)
    mergeChanges(replica, changesOf(initial, write))
    expect(replica.get()).toEqual(list.get())
  })
})

describe('a list without ids', () => {
  const words = Array.from({ length: 5000 }, (_, i) => `word ${i}`)
  const bits = words.map((_, i) => (i * i) % 7 < 2)
  const notes = words.map((text) => ({ text }))

  it.each([
    ['a shift and a push', words, (items) => [...items.slice(1), 'new'], 2],
    ['a move', words, (items) => [...items.slice(1), items[0]], 2],
    ['a shift among few values', bits, (items) => ['new', ...items.slice(0, -1)], 2],
    ['two cells', bits, (items) => items.with(9, null).with(4000, null), 2],
    ['a fetched copy with one more', notes, (items) => structuredClone([{}, ...items]), 1],
  ])('gets changes as small as %s', (_, initial, rewrite, count) => {
    const changes = changesOf(initial, (list) => list.mod(rewrite))
    const replica = funState(initial)
    applyChanges(replica, changes)
    expect([changes.length, replica.get()]).toEqual([count, rewrite(initial)])
  })

  const task = (text, done = false) => ({ text, done })

  it.each([
    ['text', ['a', 'b'], (list) => list.prop(1).set('B'), 'new', ['new', 'a', 'B']],
    ['a number', [1, 2], (list) => list.prop(0).set(5), 9, [9, 5, 2]],
    [
      'an object',
      [task('a'), task('b')],
      (list) => list.at('1.done').set(true),
      task('new'),
      [task('new'), task('a'), task('b', true)],
    ],
  ])("finds %s that another's insert has shifted", (_, initial, write, added, merged) => {
    const replica = funState([added, ...initial])
    mergeChanges(replica, changesOf(initial, write))
    expect(replica.get()).toEqual(merged)

    const list = funState(initial)
    const history = undoable(list)
    write(list)
    remotely(() => insert(list, added, 0))
    history.undo()
    expect(list.get()).toEqual([added, ...initial])
  })

  it('edits no other item in place of one that has gone', () => {
    const changes = changesOf([task('a'), task('b')], (list) => list.at('0.done').set(true))
    const replica = funState([task('b')])
    expect([mergeChanges(replica, changes), replica.get()]).toEqual([changes, [task('b')]])
  })

  it('overwrites no item that is merely like one that has gone', () => {
    const line = (name) => ({ name, count: 1, unit: 'l', done: false })
    const initial = [line('milk'), line('oil')]
    for (const write of [
      (list) => list.at('0.name').set('oat'),
      (list) => list.at('0.count').set(2),
    ]) {
      const replica = funState([line('oil')])
      mergeChanges(replica, changesOf(initial, write))
      expect(replica.get()).toEqual([line('oil')])
    }
  })

  it('finds the row of a grid that another row has shifted', () => {
    const grid = [
      ['a', ''],
      ['b', ''],
    ]
    const replica = funState([['new', ''], ...grid])
    mergeChanges(
      replica,
      changesOf(grid, (list) => list.at('1.1').set('x')),
    )
    expect(replica.get()).toEqual([
      ['new', ''],
      ['a', ''],
      ['b', 'x'],
    ])
  })

  it.each([
    ['are gone', (list) => list.set([]), (rows) => rows.slice(500), 0],
    [
      'were sorted',
      (list) => list.focus(all()).prop('done').set(true),
      (rows) => rows.toReversed(),
      1000,
    ],
  ])('is not searched for each of many items that %s', (_, write, rewrite, left) => {
    const initial = Array.from({ length: 1000 }, (_, i) => task(`task ${i}`))
    let reads = 0
    const counted = ({ text }) => ({
      get text() {
        return (reads++, text)
      },
      done: false,
    })
    const replica = funState(
      rewrite(initial)
        .map(counted)
        .concat(left ? [] : initial.map(() => counted(task('other')))),
    )
    mergeChanges(replica, changesOf(initial, write))
    expect(reads).toBeLessThan(100 * 1000)
    expect(
      replica
        .get()
        .filter(({ text }) => text !== 'other')
        .map(({ done }) => done),
    ).toEqual(Array(left).fill(true))
  })

  it('is not doubled by two sorts', () => {
    const replica = funState([...'abc'])
    mergeChanges(
      replica,
      changesOf([...'cab'], (list) => update(list, (draft) => draft.sort())),
    )
    expect(replica.get()).toEqual([...'abc'])
  })
})

it('keeps the edits of others in a row that is given another id', () => {
  const replica = funState([row('draft', 'theirs')])
  mergeChanges(
    replica,
    changesOf([row('draft')], (list) => list.at('0.id').set(7)),
  )
  expect(replica.get()).toEqual([row(7, 'theirs')])
})

it("undoes its own members of a Set, and keeps another's", () => {
  const tags = funState(new Set('a'))
  const history = undoable(tags)
  tags.set(new Set('b'))
  remotely(() => tags.set(new Set('bc')))
  history.undo()
  expect(tags.get()).toEqual(new Set('ac'))
})

describe.each([
  [
    'undo',
    (write, state) => {
      const { undo } = undoable(state)
      write()
      return undo
    },
  ],
  ['revert', (write) => optimistic(write)],
])('%s', (_, make) => {
  it.each([
    ['list', [row(1)], (made) => insert(made, row(2)), [row(2)]],
    ['Set', new Set('a'), (made) => made.set(new Set('ab')), new Set('b')],
    ['Map', new Map([['a', 1]]), (made) => made.focus(entry('b')).set(2), new Map([['b', 2]])],
    [
      'record of lists',
      { mon: ['a'], tue: [] },
      (made) => insert(made.prop('mon'), 'b'),
      { mon: ['b'] },
    ],
  ])('keeps what others put into a %s that it created', (_, made, add, left) => {
    for (const initial of [{}, { made: null }]) {
      const app = funState(initial)
      const takeBack = make(() => app.prop('made').set(made), app)
      remotely(() => add(app.prop('made')))
      takeBack()
      expect(app.get()).toEqual({ made: left })
    }
  })

  it('does not double a row that was fetched again with a new time stamp', () => {
    const fetched = (updatedAt) => ({ id: 1, text: 'Plan', updatedAt })
    const list = funState([fetched('2030-01-01T10:00Z')])
    const takeBack = make(() => remove(list.prop(0)), list)
    remotely(() => list.set([fetched('2030-01-01T11:00Z')]))
    takeBack()
    expect(list.get()).toEqual([fetched('2030-01-01T11:00Z')])
  })
})

it('finds the difference between values of any depth', () => {
  const nest = (leaf) => Array.from({ length: 50_000 }).reduce((inner) => ({ inner }), leaf)
  const [before, after] = [nest(1), nest(2)]
  const state = funState(before)
  const history = undoable(state)
  state.set(after)
  const leaf = () => Array.from({ length: 50_000 }).reduce(({ inner }) => inner, state.get())
  expect([leaf(), history.undo(), leaf()]).toEqual([2, true, 1])
})

describe('a revert', () => {
  it('follows a row back to the list that an earlier revert has moved it to', () => {
    const app = funState({ todo: [row(1, 'old')], done: [] })
    const first = optimistic(() => move(app.at('todo.0'), app.prop('done')))
    const second = optimistic(() => app.at('done.0.text').set('refused'))
    first()
    second()
    expect(app.get()).toEqual({ todo: [row(1, 'old')], done: [] })
  })

  it('writes nothing in a store that it did not write', () => {
    const [done, likes] = [funState(false), funState(0)]
    const [revertDone, revertLike] = [done, likes].map((state) => optimistic(() => state.set(1)))
    done.set(false)
    revertDone()
    done.set(1)
    revertLike()
    expect([done.get(), likes.get()]).toEqual([1, 0])
  })

  it('keeps a later write of the same value, and a later move in the same list', () => {
    const app = funState({ done: false, rows: [row(1), row(2), row(3)] })
    const first = app.prop('rows').focus(byId(1))
    const revert = optimistic(() => (app.prop('done').set(true), move(first, app.prop('rows'))))
    for (const done of [false, true]) app.prop('done').set(done)
    move(first, app.prop('rows'), 1)
    revert()
    expect(app.get()).toEqual({ done: true, rows: [row(2), row(1), row(3)] })
  })

  it('takes only its own members out of a Set, and its own entries out of a Map', () => {
    const app = funState({ tags: new Set('a'), seen: new Map() })
    const write = (key) => {
      update(app.prop('tags'), (draft) => draft.add(key))
      app.prop('seen').focus(entry(key)).set(true)
    }
    const revert = optimistic(() => write('b'))
    write('c')
    revert()
    expect(app.get()).toEqual({ tags: new Set('ac'), seen: new Map([['c', true]]) })
  })

  it('brings back a row whose id another has taken', () => {
    const list = funState([row(1, 'old')])
    const revert = optimistic(() => remove(list.prop(0)))
    insert(list, row(1, 'new'))
    revert()
    expect(list.get()).toEqual([row(1, 'old'), row(1, 'new')])
  })

  it('takes back the optimistic writes inside it', () => {
    const n = funState(0)
    optimistic(() => {
      n.set(1)
      optimistic(() => n.set(2))
    })()
    expect(n.get()).toBe(0)
  })

  it('brings nothing back after a wipe', () => {
    const list = funState([])
    list.set([row(1, 'secret')])
    const history = undoable(list)
    const revert = optimistic(() => remove(list.prop(0)))
    void wipe(list)
    revert()
    expect([history.undo(), list.get()]).toEqual([false, []])
  })
})

describe('after a revert, the history', () => {
  function setUp() {
    const app = funState({ n: 0, other: 0, rows: [row(1)] })
    return { app, n: app.prop('n'), rows: app.prop('rows'), history: undoable(app, { groupMs: 0 }) }
  }

  it('has no step for the write or for its revert', () => {
    const { rows, history } = setUp()
    const seen = []
    history.canUndo.subscribe((can) => seen.push(can))
    optimistic(() => remove(rows.prop(0)))()
    expect([seen, history.undo(), rows.get()]).toEqual([[true, false], false, [row(1)]])
  })

  it('keeps the rest of the action that made the write', () => {
    const { app, n, history } = setUp()
    transaction(() => (app.prop('other').set(1), optimistic(() => n.set(1))))()
    history.undo()
    history.redo()
    expect(app.get()).toMatchObject({ n: 0, other: 1 })
  })

  it('does not redo a write that was undone and then refused', () => {
    const { n, history } = setUp()
    const revert = optimistic(() => n.set(1))
    history.undo()
    revert()
    expect([history.canRedo.get(), history.redo(), n.get()]).toEqual([false, false, 0])
  })

  it('does not uncover a refused value or row by undoing a later write', () => {
    const { n, rows, history } = setUp()
    const revert = optimistic(() => (n.set(1), insert(rows, row(2))))
    transaction(() => (n.set(2), remove(rows.prop(1))))
    revert()
    history.undo()
    expect([n.get(), rows.get()]).toEqual([0, [row(1)]])
    history.redo()
    expect([n.get(), rows.get()]).toEqual([2, [row(1)]])
  })
})

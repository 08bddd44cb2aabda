import { byId, computed, defineStore, external, funState, insert, keys } from 'funlens'
import { onCommit, remove, transaction } from 'funlens'
import { undoable } from 'funlens/addons'
import { count, groupBy, max, min, slice, sortBy, sum, where } from 'funlens/lists'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { isCollected } from '../support/collect.js'
import { heard } from '../support/spies.js'

const todo = (id, rest = {}) => ({ id, done: false, rank: id, owner: id % 2, ...rest })
const makeTodos = (length) => funState(Array.from({ length }, (_, id) => todo(id)))
const ids = (list) => list.get().map(({ id }) => id)

/** The same check of a list that is watched and of one that is not. */
const eitherWay = it.each([
  ['watched', (list) => (list.subscribe(() => {}), list)],
  ['unwatched', (list) => list],
])

describe('an edit', () => {
  function screen() {
    const todos = makeTodos(1000)
    const ran = []
    const noting = (fn) => (row) => (ran.push(row.id), fn(row))
    const open = where(
      todos,
      noting(({ done }) => !done),
    )
    const page = slice(
      sortBy(
        open,
        noting(({ rank }) => rank),
      ),
      0,
      5,
    )
    const told = [
      page,
      count(open),
      sum(
        open,
        noting(({ rank }) => rank),
      ),
    ].map(heard)
    ran.length = 0
    return { todos, ran, page, told }
  }

  it('runs the callbacks for its row alone, and does not copy the source', () => {
    const { todos, ran, page } = screen()
    todos.focus(byId(9)).prop('done').set(true)
    const slices = vi.spyOn(Array.prototype, 'slice')
    onTestFinished(() => slices.mockRestore())
    todos.focus(byId(500)).prop('rank').set(-1)
    insert(todos, todo(1000), 3)
    remove(todos.prop(0))
    const copies = slices.mock.contexts.filter(({ length }) => length > 900).length
    expect([ran, copies, ids(page)]).toEqual([
      [9, 500, 500, 500, 1000, 1000, 1000],
      0,
      [500, 1, 2, 3, 4],
    ])
  })

  it('wakes only what it changes', () => {
    const { todos, told } = screen()
    todos.focus(byId(500)).prop('owner').set(7)
    todos.focus(byId(500)).prop('rank').set(501)
    expect(told.map(({ length }) => length)).toEqual([0, 0, 1])
  })

  it('that replaces the whole list runs them only for the rows that are new', () => {
    const { todos, ran } = screen()
    todos.mod((rows) => rows.toReversed().with(0, todo(2000)))
    expect(ran).toEqual([2000, 2000, 2000])
  })

  it('runs nothing in a list that nobody watches', () => {
    const todos = makeTodos(3)
    const test = vi.fn(() => true)
    const list = where(todos, test)
    list.subscribe(() => {})()
    list.get()
    test.mockClear()
    todos.at('0.done').set(true)
    expect(test).not.toHaveBeenCalled()
  })

  it('never changes a row or an array that was handed out', () => {
    const todos = makeTodos(2)
    const seen = heard(where(todos, () => true))
    for (const rank of [5, 6]) todos.at('0.rank').set(rank)
    expect(seen.map(([first]) => first.rank)).toEqual([5, 6])
  })

  it('finds room between the same two rows any number of times', () => {
    const todos = makeTodos(2)
    const same = sortBy(todos, () => 0)
    same.subscribe(() => {})
    for (let id = 2; id < 200; id++) insert(todos, todo(id), todos.prop('length').get() - 1)
    expect(ids(same)).toEqual(ids(todos))
  })
})

describe('a handle that a callback reads', () => {
  it('runs it again for just the rows that read it', () => {
    const people = funState([0, 1].map((id) => ({ id, isAway: false })))
    const test = vi.fn(({ owner }) => !people.focus(byId(owner)).prop('isAway').get())
    const covered = where(makeTodos(4), test)
    covered.subscribe(() => {})
    test.mockClear()
    people.at('1.isAway').set(true)
    expect([ids(covered), test.mock.calls.map(([{ id }]) => id).sort()]).toEqual([
      [0, 2],
      [1, 3],
    ])
  })

  it('may be a total of the same source', () => {
    const todos = makeTodos(4)
    const top = max(todos, ({ rank }) => rank)
    const best = where(todos, ({ rank }) => rank === top.get())
    const seen = heard(keys(best))
    todos.at('1.rank').set(9)
    expect(seen).toEqual([[1]])
  })

  it('may be read by a comparison', () => {
    const sign = funState(1)
    const sorted = sortBy(makeTodos(3), ({ id }) => id, { compare: (a, b) => sign.get() * (a - b) })
    const seen = heard(keys(sorted))
    sign.set(-1)
    expect(seen).toEqual([[2, 1, 0]])
  })

  it('is subscribed once, and only while a row reads it', () => {
    let subscriptions = 0
    const outside = external(
      () => true,
      () => (subscriptions++, () => subscriptions--),
    )
    const todos = makeTodos(3)
    const stop = count(where(todos, () => outside.get())).subscribe(() => {})
    const counts = [subscriptions]
    todos.set([])
    counts.push(subscriptions)
    insert(todos, todo(1))
    counts.push(subscriptions)
    stop()
    expect([...counts, subscriptions]).toEqual([1, 0, 1, 0])
  })

  eitherWay('is an error if it is made from the list itself, %s', (_, watch) => {
    const list = where(makeTodos(2), () => total.get() > 0)
    const total = count(list)
    expect(() => watch(list).get()).toThrow('depends on itself')
  })
})

describe('sortBy', () => {
  const order = (watch, keys, options) =>
    ids(watch(sortBy(funState(keys.map((key, id) => ({ id, key }))), ({ key }) => key, options)))

  eitherWay('keeps ties in order and blanks last, in both directions, %s', (_, watch) => {
    const keys = [null, 2, NaN, 1, 2, undefined]
    expect(order(watch, keys)).toEqual([3, 1, 4, 0, 2, 5])
    expect(order(watch, keys, { descending: true })).toEqual([1, 4, 3, 0, 2, 5])
    expect(order(watch, [new Date(NaN), new Date(2), new Date(1)])).toEqual([2, 1, 0])
  })

  eitherWay('puts text behind numbers where a column has both, %s', (_, watch) => {
    expect(order(watch, ['b', 1776, 'a', 300])).toEqual([3, 1, 2, 0])
  })

  eitherWay('gives a collator the strings of a tuple, and not its numbers, %s', (_, watch) => {
    const keys = [
      ['Zoe', 1],
      ['ada', 10],
      ['ada', null],
      ['ada', 9],
    ]
    expect(order(watch, keys, { compare: new Intl.Collator('en').compare })).toEqual([3, 1, 2, 0])
  })
})

describe('a total', () => {
  it('does not drift, and recovers from what is no number', () => {
    const rows = funState([{ n: 0.1 }, { n: 0.2 }, { n: 0 }])
    const seen = heard(sum(rows, ({ n }) => n))
    for (const n of [1e17, 0, Infinity, NaN, null]) rows.at('2.n').set(n)
    expect(seen).toEqual([1e17, 0.1 + 0.2, Infinity, NaN, 0.1 + 0.2])
  })

  eitherWay('of no rows is 0 or undefined, %s', (_, watch) => {
    const none = funState(null)
    const totals = [count, sum, min, max].map((total) => watch(total(none, () => 1)).get())
    expect(totals).toEqual([0, 0, undefined, undefined])
  })
})

describe('as a lens', () => {
  eitherWay("writes the store's own row, until that has left, %s", (_, watch) => {
    const todos = makeTodos(3)
    const history = undoable(todos)
    const paths = []
    onCommit(todos, ({ changes }) => paths.push(changes[0].path))
    const open = where(todos, ({ done }) => !done)
    const row = watch(open.focus(byId(1)))
    row.prop('done').set(true)
    expect([row.get(), ids(open)]).toEqual([undefined, [0, 2]])
    expect(paths).toEqual([[{ by: 'id', id: 1, index: 1 }, 'done']])
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    row.prop('rank').set(9)
    expect(warn).toHaveBeenCalledOnce()
    warn.mockRestore()
    history.undo()
    expect(row.get()).toEqual(todo(1))
    remove(row)
    expect(ids(todos)).toEqual([0, 2])
  })

  eitherWay('writes the one of two rows with an id that is in the list, %s', (_, watch) => {
    const todos = funState([todo(1, { done: true }), todo(1)])
    watch(where(todos, ({ done }) => !done).focus(byId(1)))
      .prop('rank')
      .set(9)
    expect(todos.get().map(({ rank }) => rank)).toEqual([1, 9])
  })

  eitherWay('tells the rows of a record by key, and any rows by a named field, %s', (_, watch) => {
    const posts = funState({ b: { slug: 'second', likes: 2 }, a: { slug: 'first', likes: 1 } })
    const ranked = sortBy(posts, ({ likes }) => likes)
    const [byKey, bySlug] = [keys(ranked), keys(ranked, 'slug')].map(watch)
    watch(ranked.focus(byId('first', 'slug')))
      .prop('likes')
      .set(3)
    watch(ranked.focus(byId('b')))
      .prop('slug')
      .set('renamed')
    expect([byKey.get(), bySlug.get()]).toEqual([
      ['b', 'a'],
      ['renamed', 'first'],
    ])
  })

  it('refuses to write the rows of a computed, or to be made from anything but rows', () => {
    const fixed = where(
      computed(() => [todo(1)]),
      () => true,
    )
    expect(() => fixed.focus(byId(1)).prop('done').set(true)).toThrow('read-only')
    expect(() => count([])).toThrow('expected a handle')
    expect(() => count(funState(new Set())).get()).toThrow('a list, a record or a Map')
  })
})

it('a group is there before its first row, and is the same list each time', () => {
  const todos = makeTodos(2)
  const byOwner = groupBy(todos, ({ owner }) => owner)
  const [owners, sevens] = [heard(keys(byOwner)), heard(count(byOwner.group(7)))]
  todos.at('0.owner').set(7)
  todos.at('0.done').set(true)
  expect([owners, sevens]).toEqual([[[7, 1]], [1]])
  expect(byOwner.group(7)).toBe(byOwner.group(7))
})

eitherWay('groups by equal dates and tuples, %s', (_, watch) => {
  const todos = makeTodos(4)
  const byDay = groupBy(todos, ({ owner }) => new Date(owner))
  const byBoth = groupBy(todos, ({ owner, done }) => [owner, done])
  const groups = [byDay.group(new Date(1)), byBoth.group([1, false])].map(watch)
  todos.at('0.owner').set(1)
  expect([keys(byDay).get().length, ...groups.map(ids)]).toEqual([2, [0, 1, 3], [0, 1, 3]])
})

it('is a member of a store, which its actions see in mid-transaction', () => {
  const { actions, computed: members } = defineStore({
    name: 'todos',
    state: () => [todo(1)],
    computed: (state) => ({ left: count(where(state, ({ done }) => !done)) }),
    actions: (state, { left }) => ({ add: () => (insert(state, todo(2)), left.get()) }),
  }).create()
  const seen = heard(members.left)
  expect([actions.add(), seen]).toEqual([2, [2]])
})

describe('a live list lets go of', () => {
  const todos = makeTodos(3)
  const search = funState('')
  const shown = sortBy(
    where(todos, () => !search.get()),
    ({ rank }) => rank,
  )
  shown.get()
  for (const readable of [keys(shown), sum(shown, () => 1), keys(groupBy(shown, ({ id }) => id))]) {
    readable.subscribe(() => {})
  }

  it.each([
    [
      'nothing that is watched',
      (marker) => count(where(shown, () => marker)).subscribe(() => {}),
      false,
    ],
    [
      'a list that is watched no more',
      (marker) => count(where(todos, () => search.get() + marker)).subscribe(() => {})(),
      true,
    ],
    ['a list that was only read', (marker) => where(shown, () => marker).get(), true],
    [
      'a row that was removed',
      (marker) => (insert(todos, todo(9, { marker }), 0), remove(todos.prop(0))),
      true,
    ],
    [
      'rows that were replaced',
      (marker) => (todos.set([todo(1, { marker })]), todos.set([todo(2)])),
      true,
    ],
    [
      'a row of a failed transaction',
      (marker) => {
        const attempt = () => {
          insert(todos, todo(9, { marker }))
          keys(shown).get()
          throw new Error('refused')
        }
        expect(() => transaction(attempt)).toThrow('refused')
      },
      true,
    ],
  ])('%s', async (_, use, isFreed) => {
    expect(await isCollected(use)).toBe(isFreed)
  })

  it('a row that it had read before it was watched', async () => {
    const rows = funState([])
    const list = where(rows, () => true)
    const use = (marker) => {
      rows.set([{ marker }])
      list.get()
      list.subscribe(() => {})
      rows.set([])
    }
    expect(await isCollected(use)).toBe(true)
  })
})

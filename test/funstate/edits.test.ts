import * as foreign from '@fun-land/accessor'
import {
  all,
  byId,
  computed,
  entry,
  filter,
  funState,
  insert,
  keys,
  merge,
  move,
  optional,
  orDefault,
  pick,
  remove,
  reset,
  transaction,
  update,
} from 'funlens'
import { describe, expect, it } from 'vitest'
import { commitsOf, heard, idsIn, rows, warnings } from './support/spies.js'

describe('update', () => {
  it('edits a draft, Maps and Sets too, and keeps what it did not touch', () => {
    const before = { list: rows(2, 1), tags: new Set(), seen: new Map() }
    const app = funState(before)
    update(app, (draft) => {
      draft.tags.add('a')
      draft.seen.set('a', 1)
    })
    update(app.prop('list'), (draft) => draft.sort((a, b) => a.id - b.id))
    expect(app.get()).toEqual({ list: rows(1, 2), tags: new Set(['a']), seen: new Map([['a', 1]]) })
    expect(app.get().list[0]).toBe(before.list[1])
    expect(before.tags.size).toBe(0)
  })

  it('changes nothing if the recipe changes nothing, or throws', () => {
    const app = funState({ n: 1 })
    const root = app.get()
    update(app, (draft) => (draft.n = 1))
    expect(() => update(app, (draft) => (draft.n = draft.missing.n))).toThrow(TypeError)
    expect(app.get()).toBe(root)
  })

  it('warns of a write that its recipe makes to the same value, which is lost', () => {
    const warn = warnings()
    const app = funState({ list: [], nextId: 1 })
    const takeId = () => (app.prop('nextId').mod((id) => id + 1), app.get().nextId)
    update(app.prop('list'), (draft) => draft.push(takeId()))
    expect(warn).not.toHaveBeenCalled()
    update(app, (draft) => draft.list.push(takeId()))
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('that write is lost'))
  })

  it('refuses a value that it could only change in place', () => {
    const date = funState(new Date(0))
    expect(() => update(date, (draft) => draft.setTime(1))).toThrow('use set(), mod() or merge()')
    expect(date.get().getTime()).toBe(0)
  })
})

describe('merge', () => {
  it('sets several properties with one notification', () => {
    const user = funState({ a: 1, b: 1, c: 1 })
    const values = heard(user)
    merge(user, { a: 2, b: 2 })
    merge(user, { a: 2 })
    merge(user.focus(pick(['c'])), { c: 3 })
    expect(values).toEqual([
      { a: 2, b: 2, c: 1 },
      { a: 2, b: 2, c: 3 },
    ])
  })

  it('takes __proto__ from parsed text as data', () => {
    const record = funState({})
    merge(record, JSON.parse('{"__proto__":{"admin":true}}'))
    expect(record.get().admin).toBeUndefined()
    expect(Object.keys(record.get())).toEqual(['__proto__'])
  })

  it('says so when it is given a value and not a handle', () => {
    expect(() => merge({ a: 1 }, { a: 2 })).toThrow('expected a handle')
  })
})

describe('reset', () => {
  it('puts back the very value that the store began with there', () => {
    const initial = { form: { name: '' }, other: 0 }
    const app = funState(initial)
    app.set({ form: { name: 'Ada' }, other: 1 })
    reset(app.prop('form'))
    expect(app.get()).toEqual({ form: { name: '' }, other: 1 })
    reset(app)
    expect(app.get()).toBe(initial)
  })

  it('finds a row by its id, and removes what was not there', () => {
    const warn = warnings()
    const app = funState({ list: rows(1, 2) })
    const list = app.prop('list')
    app.set({ list: [3, 2].map((id) => ({ id, done: true })), extra: 1 })
    reset(list.focus(byId(2)).prop('done'))
    reset(list.focus(byId(3)).prop('done'))
    expect(warn).toHaveBeenCalledTimes(1)
    reset(list.focus(byId(3)))
    reset(app.prop('extra'))
    expect(app.get()).toStrictEqual({ list: rows(2) })
  })

  it('brings back a row that was removed', () => {
    const list = funState(rows(1, 2, 3))
    remove(list.prop(1))
    reset(list.focus(byId(2)))
    expect(idsIn(list)).toEqual([1, 2, 3])
  })

  it('works through a view, and refuses a traversal', () => {
    const app = funState({ a: 1, b: 1, list: [1, 2] })
    merge(app, { a: 2, b: 2 })
    reset(app.focus(pick(['a'])))
    expect(app.get()).toMatchObject({ a: 1, b: 2 })
    expect(() => reset(app.prop('list').focus(all()))).toThrow('not a traversal')
  })
})

describe('insert', () => {
  it('appends, or inserts at a position', () => {
    const list = funState(['b'])
    const lengths = heard(list.prop('length'))
    insert(list, 'c')
    insert(list, 'a', 0)
    insert(list, 'd', 99)
    expect(list.get()).toEqual(['a', 'b', 'c', 'd'])
    expect(lengths).toEqual([2, 3, 4])
  })

  it('warns of a missing list, and creates it through orDefault', () => {
    const warn = warnings()
    const app = funState({})
    insert(app.prop('list'), 1)
    expect(warn).toHaveBeenCalledTimes(1)
    insert(app.prop('list').focus(orDefault([])), 2)
    expect(app.get()).toEqual({ list: [2] })
  })

  it('refuses a position that is none, and a value that is no list', () => {
    expect(() => insert(funState([]), 1, -1)).toThrow('not -1')
    expect(() => insert(funState({}), 1)).toThrow('items go into a list')
  })
})

describe('remove', () => {
  it('takes an item, a record or Map entry, or a property, even one that is undefined', () => {
    const app = funState({
      list: [1, 2],
      record: { a: 1 },
      map: new Map([[1, 1]]),
      note: undefined,
    })
    remove(app.at('list.0'))
    remove(app.at('record.a'))
    remove(app.prop('map').focus(entry(1)))
    remove(app.prop('note'))
    expect(app.get()).toStrictEqual({ list: [2], record: {}, map: new Map() })
  })

  it('takes every target of a traversal, and looks through optional', () => {
    const app = funState({ list: [{ id: 1, note: '' }, { id: 2 }, { id: 3 }], a: 1, b: null })
    remove(app.prop('list').focus(filter(({ id }) => id === 2)))
    remove(app.prop('list').focus(all()).prop('note'))
    remove(app.prop('a').focus(optional()))
    remove(app.prop('b').focus(optional()))
    expect(app.get()).toStrictEqual({ list: [{ id: 1 }, { id: 3 }], b: null })
  })

  it('does nothing where there is nothing', () => {
    const app = funState({ list: [{}] })
    const root = app.get()
    remove(app.prop('absent'))
    remove(app.prop('list').focus(all()).prop('absent'))
    expect(app.get()).toBe(root)
  })

  it('refuses a whole store, and a target whose place it cannot know', () => {
    const list = funState([1])
    expect(() => remove(list)).toThrow('can be removed')
    expect(() => remove(list.focus(foreign.index(0)))).toThrow('can be removed')
    expect(list.get()).toEqual([1])
  })
})

describe('move', () => {
  it('gives an item the position asked for, as one change, and its listeners sleep on', () => {
    const list = funState(rows(1, 2, 3))
    const [commits, first] = [commitsOf(list), heard(list.focus(byId(1)))]
    move(list.focus(byId(1)), list, 1)
    expect(idsIn(list)).toEqual([2, 1, 3])
    move(list.prop(0), list)
    expect(idsIn(list)).toEqual([1, 3, 2])
    expect(commits.flatMap(({ changes }) => changes.map(({ type }) => type))).toEqual([
      'move',
      'move',
    ])
    expect(first).toEqual([])
  })

  it('does nothing if the item is there already', () => {
    const list = funState(rows(1, 2))
    const root = list.get()
    move(list.focus(byId(1)), list, 0)
    move(list.focus(byId(2)), list)
    expect(list.get()).toBe(root)
  })

  it('moves between lists and between stores, with one notification', () => {
    const [todo, done] = [funState(rows(1, 2, 3)), funState(rows(4))]
    const sizes = heard(computed(() => [todo.get().length, done.get().length]))
    move(todo.focus(byId(2)), done, 0)
    move(todo.focus(all()), done)
    expect(idsIn(done)).toEqual([2, 4, 1, 3])
    expect(sizes).toEqual([
      [2, 2],
      [0, 4],
    ])
  })

  it('moves into a neighbour that the removal shifts, and out again', () => {
    const [a, b] = [
      { id: 'a', kids: [] },
      { id: 'b', kids: [] },
    ]
    const tree = funState([a, b])
    move(tree.prop(0), tree.at('1.kids'))
    expect(tree.get()).toEqual([{ id: 'b', kids: [a] }])
    move(tree.at('0.kids.0'), tree, 0)
    expect(tree.get()).toEqual([a, b])
  })

  it('refuses a target inside any item of a traversal, and accepts one beside them', () => {
    const [a, b, c] = [1, 2, 3].map((id) => ({ id, kids: [] }))
    const tree = funState([a, b, c])
    const firstTwo = tree.focus(filter(({ id }) => id < 3))
    expect(() => move(firstTwo, tree.focus(byId(1)).prop('kids'))).toThrow('into itself')
    expect(() => move(firstTwo, tree.at('1.kids').focus(orDefault([])))).toThrow('into itself')
    expect(tree.get()).toEqual([a, b, c])
    move(firstTwo, tree.focus(byId(3)).prop('kids'))
    expect(tree.get()).toEqual([{ id: 3, kids: [a, b] }])
  })

  it('loses nothing when either end is missing, or the target is inside the item', () => {
    const warn = warnings()
    const app = funState({ tree: [{ id: 1, kids: [] }] })
    const root = app.get()
    move(app.at('tree.0'), app.prop('absent'))
    move(app.at('tree.5'), app.prop('tree'))
    expect(() => move(app.prop('tree').focus(byId(1)), app.at('tree.0.kids'))).toThrow(
      'into itself',
    )
    expect(app.get()).toBe(root)
    expect(warn).toHaveBeenCalledTimes(2)
  })
})

describe('keys', () => {
  it('changes only when membership or order does', () => {
    const list = funState(rows(1, 2))
    const values = heard(keys(list))
    list.at('0.done').set(true)
    list.set(rows(1, 2))
    insert(list, { id: 3 })
    list.mod((items) => items.toReversed())
    list.at('0.id').set(9)
    expect(values).toEqual([
      [1, 2, 3],
      [3, 2, 1],
      [9, 2, 1],
    ])
    expect(keys(list)).toBe(keys(list, 'id'))
  })

  it('lists the keys of a record, a Map, a computed list and a missing collection', () => {
    const app = funState({ record: { a: 1 }, map: new Map([[1, 1]]), list: [{ slug: 's' }] })
    const values = heard(keys(app.prop('record')))
    app.at('record.a').set(2)
    app.at('record.b').set(1)
    remove(app.at('record.a'))
    expect(values).toEqual([['a', 'b'], ['b']])
    expect(keys(app.prop('map')).get()).toEqual([1])
    expect(keys(computed(app.prop('list').get), 'slug').get()).toEqual(['s'])
    expect(keys(app.prop('absent')).get()).toEqual([])
  })

  it('is up to date inside a transaction, and quiet if that undoes itself', () => {
    const list = funState(rows(1))
    const values = heard(keys(list))
    transaction(() => {
      insert(list, { id: 2 })
      expect(keys(list).get()).toEqual([1, 2])
      remove(list.focus(byId(2)))
    })
    expect(values).toEqual([])
  })
})

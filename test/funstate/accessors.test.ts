import * as foreign from '@fun-land/accessor'
import {
  after,
  all,
  before,
  byId,
  comp,
  computed,
  filter,
  funState,
  insert,
  narrow,
  optional,
  orDefault,
  pick,
  prop,
  remove,
  viewed,
} from 'funlens'
import { describe, expect, it, vi } from 'vitest'
import { commitsOf, heard, idsIn, rows, warnings } from './support/spies.js'

describe('byId', () => {
  it('writes its own row after an earlier one is removed', () => {
    const list = funState(rows('a', 'b', 'c'))
    const b = list.focus(byId('b'))
    b.get()
    remove(list.prop(0))
    b.prop('done').set(true)
    expect(list.get()).toEqual([
      { id: 'b', done: true },
      { id: 'c', done: false },
    ])
  })

  it('follows its item through inserts, sorts and replacement, and is quiet meanwhile', () => {
    const list = funState(rows(1, 2, 3))
    const done = list.focus(byId(1)).prop('done')
    const values = heard(done)
    insert(list, { id: 0, done: true }, 0)
    list.mod((items) => items.toReversed())
    list.set(rows(5, 1))
    expect(values).toEqual([])
    list.at('1.done').set(true)
    expect(values).toEqual([true])
  })

  it('changes nothing once its row is gone, and warns', () => {
    const warn = warnings()
    const list = funState(rows(1, 2))
    const first = list.focus(byId(1))
    remove(first)
    first.prop('done').set(true)
    first.set({ id: 1, done: true })
    expect(list.get()).toEqual(rows(2))
    expect(warn).toHaveBeenCalledTimes(2)
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('state.byId(1).done'))
  })

  it('loses a row whose id changes, and finds one that takes it', () => {
    const list = funState(rows(1, 2))
    const [one, three] = [heard(list.focus(byId(1))), heard(list.focus(byId(3)))]
    list.focus(byId(1)).prop('id').set(3)
    expect([one, three]).toEqual([[undefined], rows(3)])
  })

  it('takes another field for the id', () => {
    const posts = funState([{ slug: 'a', likes: 0 }])
    posts.focus(byId('a', 'slug')).prop('likes').set(1)
    expect(posts.get()).toEqual([{ slug: 'a', likes: 1 }])
  })

  it('works on a computed list', () => {
    const list = funState(rows(1, 2))
    const open = computed(() => list.get().filter((row) => !row.done))
    const values = heard(open.focus(byId(2)))
    list.at('0.done').set(true)
    list.at('1.done').set(true)
    expect(values).toEqual([undefined])
    expect(open.focus(byId(2))).toBe(open.focus(byId(2)))
  })
})

describe('a traversal', () => {
  it('reads its first target and writes all of them, in one commit', () => {
    const list = funState(rows(1, 2, 3))
    const commits = commitsOf(list)
    expect(list.focus(all()).prop('id').get()).toBe(1)
    list.focus(all()).prop('done').set(true)
    expect(list.query(comp(all(), prop('done')))).toEqual([true, true, true])
    expect(commits).toHaveLength(1)
  })

  it('selects by a test or by position', () => {
    const list = funState([1, 2, 3, 4])
    expect(list.query(filter((n) => n % 2))).toEqual([1, 3])
    expect(list.query(before(2))).toEqual([1, 2])
    expect(list.query(after(2))).toEqual([4])
  })

  it('keeps the items that it does not change, and does not warn if it finds none', () => {
    const warn = warnings()
    const initial = [{ done: true }, { done: false }]
    const list = funState(initial)
    list
      .focus(filter(() => false))
      .prop('done')
      .set(true)
    expect(list.get()).toBe(initial)
    list.focus(all()).prop('done').set(true)
    expect(list.get()[0]).toBe(initial[0])
    expect(warn).not.toHaveBeenCalled()
  })

  it('is tracked by query', () => {
    const list = funState(rows(1, 2))
    const values = heard(computed(() => list.query(filter((row) => row.done)).length))
    list.at('1.done').set(true)
    expect(values).toEqual([1])
  })
})

describe('views of the whole value', () => {
  it('optional skips null, and warns of a write to it', () => {
    const warn = warnings()
    const name = funState(null)
    name.focus(optional()).mod((text) => text.trim())
    expect(name.focus(optional()).get()).toBeUndefined()
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('state.optional()'))
    name.set(' a ')
    name.focus(optional()).mod((text) => text.trim())
    expect(name.get()).toBe('a')
  })

  it('orDefault appears once the record that would hold it does', () => {
    const app = funState({ counts: null })
    const values = heard(app.at('counts.a').focus(orDefault(0)))
    app.prop('counts').set({})
    app
      .at('counts.a')
      .focus(orDefault(0))
      .mod((n) => n + 1)
    expect(values).toEqual([0, 1])
  })

  it('narrow reads and writes only its variant', () => {
    warnings()
    const shape = funState({ kind: 'circle', radius: 1 })
    const radius = shape.focus(narrow(({ kind }) => kind === 'circle')).prop('radius')
    const values = heard(radius)
    radius.set(2)
    shape.set({ kind: 'square', radius: 9 })
    radius.set(3)
    expect(values).toEqual([2, undefined])
    expect(shape.get()).toEqual({ kind: 'square', radius: 9 })
  })

  it('pick changes only when a picked property does', () => {
    const user = funState({ name: 'Ada', email: 'a@example.com', age: 36 })
    const contact = user.focus(pick(['name', 'email']))
    const values = heard(contact)
    user.prop('age').set(37)
    contact.mod((value) => ({ ...value, name: 'Grace' }))
    expect(values).toEqual([{ name: 'Grace', email: 'a@example.com' }])
    expect(user.get().age).toBe(37)
    expect(contact.prop('name')).toBe(user.prop('name'))
  })

  it('viewed converts both ways, null too, and keeps its result while the source is unchanged', () => {
    const tags = funState(null)
    const list = tags.focus(
      viewed(
        (text) => text?.split(',') ?? [],
        (items) => items.join() || null,
      ),
    )
    expect(list.get()).toBe(list.get())
    insert(list, 'a')
    insert(list, 'b')
    expect(tags.get()).toBe('a,b')
  })

  it('an accessor is not called below a missing ancestor', () => {
    warnings()
    const to = vi.fn()
    const name = funState({ user: null }).at('user.name').focus(viewed(to, to))
    name.set('a')
    expect(name.get()).toBeUndefined()
    expect(to).not.toHaveBeenCalled()
  })
})

describe('comp', () => {
  it('gives the handle that its steps would', () => {
    const app = funState({ list: rows(1) })
    const done = app.prop('list').focus(byId(1)).prop('done')
    expect(app.focus(comp(prop('list'), byId(1), prop('done')))).toBe(done)
  })
})

describe('accessors of @fun-land/accessor', () => {
  it('read, write and notify', () => {
    const app = funState({ list: rows(1, 2), other: 0 })
    const done = app.focus(foreign.Acc().prop('list').at(1).prop('done'))
    const values = heard(done)
    app.prop('other').set(1)
    done.set(true)
    app.at('list.1.done').set(false)
    expect(values).toEqual([true, false])
    app
      .prop('list')
      .focus(foreign.all())
      .prop('id')
      .mod((id) => id * 10)
    expect(idsIn(app.prop('list'))).toEqual([10, 20])
  })

  it('make no new root when nothing changes, though they copy', () => {
    const app = funState({ n: 1 })
    const root = app.get()
    app.focus(foreign.prop()('n')).set(1)
    expect(app.get()).toBe(root)
  })

  it('compose with ours, in either library', () => {
    const data = { list: rows(1, 2) }
    expect(foreign.comp(foreign.prop()('list'), byId(2), prop('id')).query(data)).toEqual([2])
    expect(comp(prop('list'), foreign.index(0), prop('id')).query(data)).toEqual([1])
  })
})

describe('a computed', () => {
  it('can be focused, and not written', () => {
    const name = funState('Ada')
    const card = computed(() => ({ name: name.get(), kind: 'card' }))
    const [names, kinds] = [heard(card.prop('name')), heard(card.at('kind'))]
    name.set('Grace')
    expect([names, kinds]).toEqual([['Grace'], []])
    expect(() => card.prop('name').set('x')).toThrow('read-only')
  })
})

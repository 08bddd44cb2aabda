import {
  byId,
  entry,
  funState,
  index,
  initialValue,
  computed,
  orDefault,
  prop,
  remove,
} from 'funlens'
import { createElement } from 'react'
import { describe, expect, it, vi } from 'vitest'
import { commitsOf, heard, rows, warnings } from './support/spies.js'

describe('a handle', () => {
  it('reads and writes its part, and the other parts keep their identity', () => {
    const before = { user: { name: 'Ada', tags: ['a'] }, settings: {} }
    const app = funState(before)
    app.at('user.name').set('Grace')
    app.at('user.name').mod((name) => `${name}!`)

    expect(app.get()).toEqual({ user: { name: 'Grace!', tags: ['a'] }, settings: {} })
    expect(app.get().settings).toBe(before.settings)
    expect(app.peek().user.tags).toBe(before.user.tags)
    expect(before.user.name).toBe('Ada')
  })

  it('is the same handle for the same key, however that is spelled', () => {
    const app = funState({ list: rows(1) })
    const list = app.prop('list')
    expect(app.at('list.0.done')).toBe(list.prop(0).prop('done'))
    expect(list.prop('0')).toBe(list.focus(index(0)))
    expect(app.focus(prop('list'))).toBe(list)
    expect(list.focus(byId(1))).toBe(list.focus(byId(1)))
    expect(list.focus(byId(1))).not.toBe(list.focus(byId('1')))
  })

  it('has get, set, mod and subscribe that work detached, and are the same each time', () => {
    const count = funState({ count: 0 }).prop('count')
    const { get, set, mod, subscribe } = count
    const listener = vi.fn()
    subscribe(listener)
    set(1)
    mod((n) => n + 1)
    expect(get()).toBe(2)
    expect(listener.mock.calls).toEqual([
      [1, 0],
      [2, 1],
    ])
    expect(count.set).toBe(set)
  })

  it('does nothing when the same value is written', () => {
    const app = funState({ n: NaN, list: [1] })
    const [root, values, commits] = [app.get(), heard(app), commitsOf(app)]
    app.prop('n').set(NaN)
    app.prop('list').mod((list) => list)
    app.prop('absent').set(undefined)
    expect(app.get()).toBe(root)
    expect([values, commits]).toEqual([[], []])
  })

  it('knows what it held at the start, through a computed too', () => {
    const app = funState({ price: 2, count: 3 })
    const total = computed(() => app.prop('price').get() * app.prop('count').peek())
    heard(total)
    app.set({ price: 5, count: 5 })
    expect([initialValue(app.prop('price')), initialValue(total), total.get()]).toEqual([2, 6, 25])
  })
})

describe('below a missing ancestor', () => {
  it.each([null, undefined])('a read gives undefined, and a write only warns (%s)', (company) => {
    const warn = warnings()
    const app = funState({ company })
    const root = app.get()
    const modify = vi.fn()
    expect(app.at('company.name').get()).toBeUndefined()
    app.at('company.name').set('Acme')
    app.at('company.name').mod(modify)

    expect(app.get()).toBe(root)
    expect(modify).not.toHaveBeenCalled()
    expect(warn).toHaveBeenCalledTimes(2)
    expect(warn).toHaveBeenCalledWith(expect.stringMatching(/state\.company\.name.*orDefault/))
  })

  it('orDefault creates the ancestor', () => {
    const app = funState({})
    app
      .prop('company')
      .focus(orDefault({ name: '', size: 1 }))
      .prop('name')
      .set('Acme')
    expect(app.get()).toEqual({ company: { name: 'Acme', size: 1 } })
  })

  it('a list does not grow holes', () => {
    const warn = warnings()
    const list = funState([1])
    for (const key of [1, 5, -1, 0.5, 'length']) list.prop(key).set(9)
    expect(list.get()).toEqual([1])
    expect(warn).toHaveBeenCalledTimes(5)
  })

  it('a listener hears undefined, and the writer sees no error', () => {
    const app = funState({ items: [{ x: 1 }] })
    const values = heard(app.at('items.0.x'))
    app.prop('items').set([])
    expect(values).toEqual([undefined])
  })
})

describe('containers', () => {
  it('stay arrays, Maps and instances of their class', () => {
    class Point {
      x = 1
    }
    const app = funState({
      list: [1],
      map: new Map(),
      point: new Point(),
      bare: Object.create(null),
    })
    const before = app.get()
    app.at('list.0').set(2)
    app.prop('map').focus(entry(1)).set('one')
    app.at('point.x').set(2)
    app.at('bare.a').set(1)

    const { list, map, point, bare } = app.get()
    expect([list, map]).toStrictEqual([[2], new Map([[1, 'one']])])
    expect(point).toBeInstanceOf(Point)
    expect([point.x, before.point.x, before.map.size]).toEqual([2, 1, 0])
    expect(Object.getPrototypeOf(bare)).toBeNull()
  })

  it("keep an instance's getters in step with its fields", () => {
    class Cart {
      items = [1]
      get contents() {
        return this.items
      }
    }
    const cart = funState(new Cart())
    const contents = heard(cart.prop('contents'))
    cart.at('items.0').set(2)
    cart.at('items.0').set(3)
    expect(contents).toEqual([[2], [3]])
  })

  it('may be typed arrays', () => {
    const before = Uint8Array.of(1, 2)
    const bytes = funState(before)
    bytes.prop(0).set(9)
    expect([bytes.get(), before]).toEqual([Uint8Array.of(9, 2), Uint8Array.of(1, 2)])
  })

  it('tell the keys of a Map apart as a Map does', () => {
    const key = {}
    const map = funState(new Map())
    const values = heard(map.focus(entry(NaN)))
    for (const [i, each] of [1, '1', key, NaN].entries()) map.focus(entry(each)).set(i)
    expect([...map.get()]).toEqual([
      [1, 0],
      ['1', 1],
      [key, 2],
      [NaN, 3],
    ])
    expect(values).toEqual([3])
  })

  it.each(['__proto__', 'constructor', 'toString'])('treat the key %s as plain data', (key) => {
    warnings()
    const record = funState({})
    expect(record.prop(key).get()).toBeUndefined()
    record.prop(key).prop('polluted').set(true)
    record.prop(key).set({ a: 1 })
    record.prop(key).prop('a').set(2)
    record.get()
    record.prop('other').set(1)

    expect(Object.entries(record.get())).toEqual([
      [key, { a: 2 }],
      ['other', 1],
    ])
    expect(Object.getPrototypeOf(record.get())).toBe(Object.prototype)
    expect([{}.polluted, Object.polluted, {}.a]).toEqual([undefined, undefined, undefined])
    remove(record.prop(key))
    expect(Object.keys(record.get())).toEqual(['other'])
  })
})

describe('in development', () => {
  it('what goes in and what comes out is deeply frozen', () => {
    const app = funState({ list: rows(1), map: new Map([['a', { n: 1 }]]) })
    const given = { deep: {} }
    app.prop('given').set(given)
    app.at('list.0.done').set(true)
    expect(() => (given.deep.x = 1)).toThrow(TypeError)
    expect(() => (app.get().list[0].done = false)).toThrow(TypeError)
    expect(() => (app.get().map.get('a').n = 2)).toThrow(TypeError)
  })

  it('Maps, Sets, class instances, React elements and cycles still work', () => {
    class Counter {
      count = 0
      next() {
        return ++this.count
      }
    }
    const loop = {}
    loop.self = loop
    const element = createElement('p')
    const state = {
      map: new Map([[1, 2]]),
      set: new Set([1]),
      counter: new Counter(),
      loop,
      element,
    }
    const { map, set, counter } = funState(state).get()
    expect([map.get(1), set.has(1), counter.next()]).toEqual([2, true, 1])
    expect(Object.isFrozen(loop)).toBe(true)
    expect(Object.isFrozen(element._store)).toBe(false)
  })
})

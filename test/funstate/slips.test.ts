import { batch, byId, defineStore, funState, insert, merge, move, optimistic } from 'funlens'
import { orDefault, remove, reset, transaction, update } from 'funlens'
import { undoable } from 'funlens/addons'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'

let warnings
const takeWarnings = () => warnings.splice(0)
const expectWarning = (text) => expect(takeWarnings()).toEqual([expect.stringContaining(text)])

// A warning that a test does not take is a false alarm.
beforeEach(() => {
  warnings = []
  vi.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text))
})
afterEach(() => {
  vi.restoreAllMocks()
  expect(warnings).toEqual([])
})

describe('a change in place', () => {
  it.each([
    ['add() would change a Set', () => new Set([1]), (set) => set.add(7)],
    ['clear() would change a Set', () => new Set([1]), (set) => set.clear()],
    ['set() would change a Map', () => new Map([[1, 2]]), (map) => new Map(map.set(3, 4))],
    ['delete() would change a Map', () => new Map([[1, 2]]), (map) => map.delete(1)],
    ['setUTCMonth() would change a Date', () => new Date(0), (date) => date.setUTCMonth(3)],
  ])('throws that %s, at any depth, and spoils nothing', (message, make, change) => {
    const app = funState({ top: make(), rows: [{ deep: new Map([['key', make()]]) }], later: null })
    app.prop('later').set(make())
    expect(() => app.prop('top').mod(change)).toThrow(message)
    expect(() => change(app.get().later)).toThrow(message)
    expect(() => update(app, (draft) => change(app.get().rows[0].deep.get('key'), draft))).toThrow(
      message,
    )
    expect([app.get().top, app.get().later]).toStrictEqual([make(), make()])
  })

  it('is not what a copy, a draft or a write to an entry makes', () => {
    const app = funState({ ids: new Set([1]), byName: new Map([['a', 1]]), day: new Date(0) })
    app.prop('ids').mod((ids) => new Set(ids).add(2))
    update(app, ({ ids, byName }) => void [ids.add(3), byName.set('b', 2)])
    app.prop('day').mod((day) => new Date(new Date(day).setUTCDate(2)))
    structuredClone(app.get()).ids.add(4)
    expect(app.get()).toStrictEqual({
      ids: new Set([1, 2, 3]),
      byName: new Map(Object.entries({ a: 1, b: 2 })),
      day: new Date('1970-01-02'),
    })
  })

  class Cart {
    total = 0
    add(price) {
      this.total += price
      return this
    }
  }

  it.each([
    ['Uint8Array', () => new Uint8Array(4), (bytes) => bytes.fill(1)],
    ['Cart', () => new Cart(), (cart) => cart.add(1)],
    ['URLSearchParams', () => new URLSearchParams(), (query) => (query.set('a', 'b'), query)],
  ])('of a %s warns, in mod() and below a draft', (kind, make, change) => {
    funState({ part: make() }).prop('part').mod(change)
    expectWarning(`the ${kind} in state.part was changed in place`)
    update(funState({ rows: [{ part: make() }] }), (draft) => void change(draft.rows[0].part))
    expectWarning(`the ${kind} in state was changed in place`)
  })

  it('of a typed array warns when it is set again, and only if it has changed', () => {
    const samples = new Float32Array(8)
    const state = funState(samples)
    state.set(samples)
    expect(takeWarnings()).toEqual([])
    state.set(samples.fill(0.5, 7))
    expectWarning('the Float32Array in state was changed in place')
  })

  it('is allowed to an instance that is only used, and to a subclass', () => {
    class Recent extends Map {}
    const app = funState({ cart: new Cart(), recent: new Recent(), total: 0 })
    app.mod((state) => ({ ...state, total: state.cart.add(2).total }))
    app.prop('cart').set(app.get().cart.add(1))
    expect([app.get().total, app.get().recent.set(1, 2).size]).toEqual([2, 1])
  })
})

it("state can hold a module's namespace", async () => {
  const module = await vi.importActual('node:path')
  expect(funState({ module }).get().module).toBe(module)
})

describe('a getter in state', () => {
  const cart = () => ({
    items: [1],
    tax: 0,
    get total() {
      return this.items.length + this.tax
    },
  })

  it.each([
    ['set', (cart) => cart.prop('tax').set(1)],
    ['insert', (cart) => insert(cart.prop('items'), 2)],
    ['merge', (cart) => merge(cart, { tax: 1 })],
    ['a spread', (cart) => cart.mod((old) => ({ ...old, tax: 1 }))],
    ['update', (cart) => update(cart, (draft) => void draft.tax++)],
    ['an accessor', (cart) => cart.focus(orDefault({})).prop('tax').set(1)],
  ])('warns when %s writes beside it, at any depth', (_, write) => {
    write(funState(cart()))
    expectWarning('has the getter "total"')
    write(funState({ users: [{ cart: cart() }] }).at('users.0.cart'))
    expectWarning('Derive it with computed()')
  })

  it('warns when a draft of the whole state, or an initial state, copies it', () => {
    update(funState({ users: [{ cart: cart() }] }), (draft) => void draft.users[0].cart.tax++)
    expectWarning('has the getter "total"')
    defineStore({ name: 'cart', state: cart }).create({ tax: 1 })
    expectWarning('has the getter "total"')
  })

  it('warns if it reads the store, and not if it only returns a variable', () => {
    const version = 1
    const app = funState({
      about: {
        name: '',
        get version() {
          return version
        },
      },
      get title() {
        return app.get().about.name
      },
    })
    app.at('about.name').set('Notes')
    expectWarning('has the getter "title"')
  })

  it('is left in peace while its object is not copied', () => {
    const app = funState({ cart: cart(), open: false })
    app.prop('open').set(true)
    app.prop('cart').set(cart())
    expect(app.at('cart.total').get()).toBe(1)
  })
})

describe('the recipe of update()', () => {
  const list = () => funState({ rows: [{ id: 1, done: true }], picked: new Set([1]) })

  it.each([
    ['rows', (draft) => draft.filter((row) => !row.done)],
    ['rows', (draft) => draft.map((row) => ({ ...row, done: false }))],
    ['rows.0', (draft) => ({ ...draft, done: false })],
    ['picked', (draft) => new Set([...draft, 2])],
  ])('warns if it returns a value for %s and edits nothing', (path, recipe) => {
    update(list().at(path), recipe)
    expectWarning('return the new value from mod()')
  })

  it('may return what its edit happens to give, even if that changed nothing', () => {
    const app = list()
    const { rows } = app.get()
    update(app, (draft) => (draft.rows[0].done = true))
    update(app, (draft) => (draft.rows = rows))
    update(app, (draft) => draft.rows.sort())
    update(app, (draft) => draft.rows.splice(5, 1))
    update(app, (draft) => draft.picked.add(1))
    update(app, (draft) => (draft.rows = draft.rows.filter((row) => !row.done)))
    expect(app.get().rows).toEqual([])
  })

  it('warns if it is async', () => {
    update(list(), async () => {})
    expectWarning('its draft ends at the first await')
  })
})

describe('an async function', () => {
  it.each(Object.entries({ transaction, batch, optimistic }))('warns in %s', (name, run) => {
    run(async () => {})
    expectWarning(`${name}() was given an async function`)
  })

  it('is fine as an action, also one that a transaction calls', async () => {
    const store = defineStore({
      name: 'a',
      state: () => 0,
      actions: () => ({ load: async () => 1 }),
    })
    const { load } = store.create().actions
    expect(await transaction(() => load())).toBe(1)
  })
})

describe('a value that is written by mistake', () => {
  it.each([
    ['call mod(fn), not set(fn)', (count) => count.set((n) => n + 1)],
    ['was given a promise', (count) => count.mod(async (n) => n + 1)],
    ['was given a promise', (count) => count.set(Promise.resolve(1))],
    ['was given an event', (count) => count.set({ nativeEvent: {}, target: {} })],
  ])('warns: %s', (text, write) => {
    write(funState({ count: 0 }).prop('count'))
    expectWarning(text)
    write(
      funState({ count: 0 })
        .prop('count')
        .focus(orDefault(0))
        .focus({ query: (n) => [n], mod: (fn) => (n) => Number(!!fn(n)) }),
    )
    expectWarning(text)
  })

  it('is not one that goes where such values belong', () => {
    const app = funState({ onClose: null, queue: Promise.resolve() })
    app.prop('onClose').set(() => {})
    app.prop('onClose').set(() => {})
    app.prop('queue').mod(async (queue) => await queue)
    expect(app.get().onClose).toBeTypeOf('function')
  })
})

describe('a write that has nowhere to go', () => {
  const app = funState({ rows: [{ id: 1, text: '' }], user: null })
  const rows = app.prop('rows')
  const gone = rows.focus(byId(7))

  it.each([
    ['has no row with that id. If it may be gone already, check get() first.', () => remove(gone)],
    ['state.user is missing. If it may be gone already', () => remove(app.at('user.name'))],
    ['has no row with that id. If it may have been removed', () => gone.prop('text').set('a')],
    ['has no row with that id', () => move(gone, rows)],
    ['has no such item', () => rows.focus(orDefault([])).focus(byId(7)).set({ id: 7 })],
    ['To add one, use insert()', () => rows.prop(1).set({ id: 2, text: '' })],
  ])('says that %s', (text, write) => {
    write()
    expect(warnings[0]).not.toContain('through focus(orDefault')
    expectWarning(text)
  })

  it('advises orDefault where that would help', () => {
    app.at('user.address.city').set('Oslo')
    expectWarning('state.user is missing. To create what is missing, write through focus(orDefault')
  })
})

it('an edit that is given a store, or its definition, says where the handle is', () => {
  const definition = defineStore({ name: 'a', state: () => ({ count: 0 }) })
  expect(() => merge(definition, {})).toThrow('definition.shared.state')
  expect(() => reset(definition.create())).toThrow('Pass store.state')
  expect(() => undoable(definition.create())).toThrow('Pass store.state')
})

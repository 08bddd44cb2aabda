import { byId, defineStore, funState, insert, intercept, move, onCommit } from 'funlens'
import { remove, transaction } from 'funlens'
import { origins, persist, undoable, validate, wipe } from 'funlens/addons'
import { bindYjs } from 'funlens/yjs'
import { describe, expect, it, vi } from 'vitest'
import * as Y from 'yjs'
import { envelope, gatedStorage } from '../addons/support/storage.js'

const row = (id: string, text = '') => ({ id, text, done: false })
const defaults = () => ({
  title: 'Plan',
  rows: [row('a'), row('b')],
  keys: { save: 's', print: 'p' } as Record<string, string>,
  tags: [] as string[],
})

function client(initial = defaults(), doc = new Y.Doc()) {
  const app = funState(initial)
  const map = doc.getMap('app')
  const onError = vi.fn()
  const binding = bindYjs(app, map, { onError })
  return { app, doc, map, binding, onError, rows: app.prop('rows'), title: app.prop('title') }
}

function sync(...clients: { doc: Y.Doc }[]) {
  const updates = clients.map(({ doc }) => Y.encodeStateAsUpdate(doc))
  for (const { doc } of clients) for (const update of updates) Y.applyUpdate(doc, update)
}

function expectAll(clients: ReturnType<typeof client>[], expected: object) {
  sync(...clients)
  for (const { app } of clients) expect(app.get()).toEqual({ ...defaults(), ...expected })
}

function seeded() {
  const pair = [client(), client()]
  pair[0].binding.seed()
  sync(...pair)
  return pair
}

it('makes one Yjs transaction of one of ours, and one commit of one of theirs', () => {
  const [near, far] = seeded()
  const [updated, echoed, committed] = [vi.fn(), vi.fn(), vi.fn()]
  near.doc.on('update', updated)
  far.doc.on('update', (_, origin) => origin === far.binding && echoed())
  onCommit(far.app, committed)
  transaction(() => (near.title.set('New'), insert(near.rows, row('c'))))
  expect(updated.mock.calls.map(([, origin]) => origin)).toEqual([near.binding])
  expectAll([near, far], { title: 'New', rows: [row('a'), row('b'), row('c')] })
  expect(committed.mock.calls).toMatchObject([[{ origin: 'remote' }]])
  expect(echoed).not.toHaveBeenCalled()
  expect(far.map.toJSON()).toEqual(far.app.get())
})

it('wakes only the subscribers of the path that was edited', () => {
  const [near, far] = seeded()
  const woken = []
  const watched = {
    a: far.rows.focus(byId('a')),
    b: far.rows.focus(byId('b')),
    keys: far.app.prop('keys'),
  }
  for (const [name, handle] of Object.entries(watched)) handle.subscribe(() => woken.push(name))
  near.rows.at('1.done').set(true)
  sync(near, far)
  insert(near.rows, row('c'), 0)
  move(near.rows.focus(byId('a')), near.rows)
  sync(near, far)
  expect(woken).toEqual(['b'])
})

describe('concurrent edits', () => {
  it('keep both inserts, and both fields of one row', () => {
    const [one, two] = seeded()
    insert(one.rows, row('first'), 0)
    insert(two.rows, row('last'))
    one.rows.focus(byId('a')).prop('text').set('edited')
    two.rows.focus(byId('a')).prop('done').set(true)
    const edited = { id: 'a', text: 'edited', done: true }
    expectAll([one, two], { rows: [row('first'), edited, row('b'), row('last')] })
  })

  it('keep an edit to a row that was moved, and do not double one that both moved', () => {
    const [one, two] = seeded()
    for (const { rows } of [one, two]) move(rows.focus(byId('a')), rows)
    two.rows.focus(byId('a')).prop('text').set('edited')
    expectAll([one, two], { rows: [row('b'), row('a', 'edited')] })
  })

  it('show one row where both inserted the same id, and remove it for good', () => {
    const [one, two] = seeded()
    for (const { rows } of [one, two]) insert(rows, row('c'))
    expectAll([one, two], { rows: [row('a'), row('b'), row('c')] })
    remove(one.rows.focus(byId('c')))
    expectAll([one, two], {})
  })
})

describe('starting', () => {
  it('writes nothing to the document', () => {
    expect(Y.encodeStateVector(client().doc)).toEqual(Y.encodeStateVector(new Y.Doc()))
  })

  it('at once on two clients neither doubles the defaults nor erases an edit', () => {
    const [one, two] = [client(), client()]
    insert(one.rows, row('c'))
    insert(one.app.prop('tags'), 'urgent')
    one.app.at('keys.find').set('f')
    two.rows.at('0.text').set('edited')
    remove(two.app.at('keys.print'))
    const rows = [row('a', 'edited'), row('b'), row('c')]
    expectAll([one, two], { rows, tags: ['urgent'], keys: { save: 's', find: 'f' } })
  })

  it('with seed() on two clients at once doubles nothing', () => {
    const pair = [client({ ...defaults(), tags: ['x'] }), client({ ...defaults(), tags: ['x'] })]
    for (const { binding } of pair) binding.seed()
    expectAll(pair, { tags: ['x'] })
    expect(pair[0].map.toJSON()).toEqual(pair[0].app.get())
  })

  it.each([1, 2 ** 32 - 1])(
    'offline with other defaults erases nothing, as client %i',
    (clientID) => {
      const old = client()
      old.title.set('Ours')
      remove(old.rows.focus(byId('a')))
      old.app.prop('tags').set(['x', 'y'])
      const late = client(
        { ...defaults(), title: 'Untitled' },
        Object.assign(new Y.Doc(), { clientID }),
      )
      insert(late.rows, row('c'))
      expectAll([old, late], { title: 'Ours', rows: [row('b'), row('c')], tags: ['x', 'y'] })
    },
  )

  it('again on the same state brings back nothing that is deleted afterwards', () => {
    const [one, two] = seeded()
    one.app.at('keys.find').set('f')
    sync(one, two)
    two.binding.dispose()
    bindYjs(two.app, two.map)
    remove(one.app.at('keys.find'))
    expectAll([one, two], {})
  })

  it('with persist shows what was stored only where the document has nothing', async () => {
    const { app, map, title } = client()
    const storage = gatedStorage({ app: envelope({ title: 'Stale', tags: ['stored'] }) })
    map.set('title', 'Fresh')
    persist(app, { key: 'app', storage, delayMs: 0 })
    await storage.drain()
    expect([title.get(), app.get().tags, map.toJSON()]).toEqual([
      'Fresh',
      ['stored'],
      { title: 'Fresh' },
    ])
  })

  it('writes a default as the same operation in every release', () => {
    const { doc, rows } = client()
    rows.at('0.done').set(true)
    const writers = [...Y.decodeStateVector(Y.encodeStateVector(doc))]
    expect(writers.filter(([id]) => id !== doc.clientID)).toEqual([
      [1645368227, 9],
      [730138, 1],
    ])
  })

  it('in a store waits for the start, and catches up both ways after a stop', () => {
    const [other] = seeded()
    const { store, start } = defineStore({
      name: 'app',
      state: defaults,
      addons: (state) => ({ shared: bindYjs(state, other.map) }),
    }).prepare()
    for (const count of [1, 2]) {
      other.title.set(`Title ${count}`)
      insert(store.state.prop('tags'), `tag ${count}`)
      expect(store.state.get().title).not.toBe(`Title ${count}`)
      start()()
      expect(store.state.get()).toEqual(other.app.get())
    }
    expect(other.app.get()).toMatchObject({ title: 'Title 2', tags: ['tag 1', 'tag 2'] })
  })
})

it('follows what other code writes to the document, as shared types or plain JSON', () => {
  const [{ app, map, rows }] = seeded()
  const list = map.get('rows') as Y.Array<unknown>
  const text = new Y.Text('Pl')
  map.set('title', text)
  text.insert(2, 'ot')
  list.push([row('plain')])
  ;(list.get(0) as Y.Map<unknown>).set('id', 'renamed')
  expect(app.get()).toMatchObject({ title: 'Plot', rows: [row('renamed'), row('b'), row('plain')] })
  rows.focus(byId('plain')).prop('done').set(true)
  expect(list.toJSON()[2]).toEqual({ ...row('plain'), done: true })
})

it('deletes runs of rows in one update, without a search by position', () => {
  const [near, far] = seeded()
  near.rows.set([...'abcdefg'].map((id) => row(id)))
  const deleted = vi.spyOn(near.map.get('rows') as Y.Array<unknown>, 'delete')
  const updated = vi.fn()
  near.doc.on('update', updated)
  near.rows.set([row('a'), row('e')])
  expect([deleted.mock.calls.length, updated.mock.calls.length]).toEqual([0, 1])
  expect(near.map.toJSON().rows).toEqual([row('a'), row('e')])
  expectAll([near, far], { rows: [row('a'), row('e')] })
})

it('binds a part of a store to a nested map, with rows that are known by another field', () => {
  const docs = [new Y.Doc(), new Y.Doc()].map((doc) => ({ doc }))
  docs[0].doc.getMap().set('blog', new Y.Map())
  sync(...docs)
  const [near, far] = docs.map(({ doc }) => {
    const app = funState({ blog: { posts: [{ slug: 'a', likes: 0 }] }, local: 0 })
    bindYjs(app.prop('blog'), doc.getMap().get('blog') as Y.Map<unknown>)
    return app.at('blog.posts')
  })
  near.focus(byId('a', 'slug')).prop('likes').set(1)
  insert(far, { slug: 'b', likes: 0 }, 0)
  sync(...docs)
  expect([near.get(), far.get()]).toEqual(
    Array(2).fill([
      { slug: 'b', likes: 0 },
      { slug: 'a', likes: 1 },
    ]),
  )
})

it("undoes only this client's steps, and does not send time travel", () => {
  const [one, two] = seeded()
  const history = undoable(one.app)
  remove(one.rows.focus(byId('a')))
  two.title.set('Theirs')
  sync(one, two)
  history.undo()
  transaction(() => one.title.set('Past'), undefined, origins.devtools)
  insert(two.app.prop('tags'), 'now')
  expectAll([one, two], { title: 'Theirs', tags: ['now'] })
})

it('shows no remote state that validate refuses, and catches up once it is valid', () => {
  const [lax, strict] = seeded()
  validate(strict.title, (title) => title !== '' || 'Needs a title')
  lax.title.set('')
  insert(lax.rows, row('c'), 0)
  sync(lax, strict)
  expect(strict.app.get()).toEqual(defaults())
  expect(strict.onError.mock.calls[0][0].message).toContain('Needs a title')
  strict.title.set('Mended')
  expectAll([lax, strict], { title: 'Mended', rows: [row('c'), row('a'), row('b')] })
})

it.each([
  ['an instance of Date', new Date()],
  ['an instance of Map', new Map()],
  ['an instance of Set', new Set()],
  ['an instance of Money', new (class Money {})()],
  ['a function', () => {}],
  ['a bigint', 1n],
  ['undefined', undefined],
])('refuses %s, and changes nothing', (kind, value) => {
  const { app, map } = client()
  const write = () => app.prop('title').set({ list: [value] } as never)
  expect(write).toThrow(`state.title.list[0] is ${kind}, which Yjs cannot hold`)
  expect([app.get(), map.size]).toEqual([defaults(), 0])
})

it('says what it needs', () => {
  const map = new Y.Doc().getMap()
  expect(() => bindYjs(funState([]), map)).toThrow('needs a handle on one')
  expect(() => bindYjs(funState({}), new Y.Map())).toThrow('a Y.Map that is in a document')
  expect(() => bindYjs(funState({ at: new Date() }), map)).toThrow(
    'state.at is an instance of Date',
  )
})

it('stops both ways when it is disposed of', () => {
  const { app, map, binding } = client()
  binding.dispose()
  map.set('title', 'Theirs')
  insert(app.prop('tags'), 'mine')
  expect([app.get().title, map.has('tags')]).toEqual(['Plan', false])
})

it.each([
  ['has changed', (title) => title.set('Ours')],
  ['is at its defaults', () => {}],
])('sends nothing of a wipe, and stops, when the state %s', async (_, write) => {
  const [one, two] = seeded()
  write(one.title)
  sync(one, two)
  const before = two.app.get()
  await wipe(one.app)
  insert(one.rows, row('next user'))
  sync(one, two)
  expect(two.app.get()).toEqual(before)
  two.title.set('Later')
  sync(one, two)
  expect(one.title.get()).toBe('Plan')
})

it("finds its rows after an interceptor has amended another client's change", () => {
  const [one, two] = seeded()
  intercept(two.rows, () => two.rows.mod((rows) => rows.toSorted((a, b) => (a.id < b.id ? -1 : 1))))
  insert(one.rows, row('c'), 0)
  sync(one, two)
  two.rows.at('0.text').set('edited')
  sync(one, two)
  expect(one.rows.get()).toEqual([row('c'), row('a', 'edited'), row('b')])
})

it('puts a write in the right row while the document is ahead of the state', () => {
  const [one, two] = seeded()
  const list = one.map.get('rows') as Y.Array<unknown>
  one.doc.transact(() => {
    list.insert(0, [row('plain')])
    one.rows.focus(byId('a')).prop('text').set('in the transaction')
  })
  list.observe(() => one.rows.focus(byId('b')).prop('text').set('in the observer'))
  list.delete(0)
  expectAll([one, two], { rows: [row('a', 'in the transaction'), row('b', 'in the observer')] })
})

it('keeps a change that arrives during a transaction which then fails', () => {
  const [one, two] = seeded()
  two.title.set('Theirs')
  const failing = () => {
    insert(one.rows, row('c'))
    sync(one, two)
    throw new Error('Refused')
  }
  expect(() => transaction(failing)).toThrow('Refused')
  expect(one.app.get()).toEqual({ ...defaults(), title: 'Theirs' })
})

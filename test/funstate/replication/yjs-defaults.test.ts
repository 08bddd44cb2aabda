import { readFileSync } from 'node:fs'
import { byId, insert, move, remove } from 'funlens'
import { describe, expect, it } from 'vitest'
import * as Y from 'yjs'
import { bound, docOf, readCopy, seededPair, send, sync } from '../addons/support/yjs.js'

type Row = { id: number | string; text?: string }

const LOW_RANDOM_ID = 2 ** 20
const HIGH_ID = 2 ** 32 - 1
const ids = (rows: Row[]) => rows.map(({ id }) => id).sort()

/** Each rank of the real writer among client ids, with each side the first to hear the other. */
const races = (...clientIds: number[]) =>
  clientIds.flatMap((id) => [true, false].map((isFirst) => ({ id, isFirst })))

describe.each(races(1, LOW_RANDOM_ID, HIGH_ID))('a write by client $id ($isFirst)', (race) => {
  const meet = (real, other) => (race.isFirst ? sync(real, other) : sync(other, real))

  it('keeps its rows beside those that another added to a default list', () => {
    const real = bound({ notes: null as Row[] | null }, race.id)
    const early = bound({ notes: [] as Row[] })
    real.state.prop('notes').set([{ id: 1 }])
    insert(early.state.prop('notes'), { id: 2 })
    meet(real, early)
    for (const { state } of [real, early]) expect(ids(state.get().notes!)).toEqual([1, 2])
  })

  it('keeps its fields beside those that another set in a default map, at any depth', () => {
    const real = bound<{ a?: object }>({}, race.id)
    const early = bound({ a: { size: 1, font: 'serif', b: { tags: ['default'] } } })
    real.state.prop('a').set({ size: 2, b: { tags: ['real'] } })
    early.state.at('a.font').set('mono')
    insert(early.state.at('a.b.tags'), 'early')
    meet(real, early)
    const { a } = early.state.get()
    expect(a).toMatchObject({ size: 2, font: 'mono' })
    expect(a.b.tags).toEqual(expect.arrayContaining(['real', 'early']))
    expect(real.state.get()).toEqual({ a })
  })

  it('beats seed()', () => {
    const defaults = { title: 'Plan', list: [] as number[] | null, map: { size: 1 } }
    const [real, seeder] = [bound(defaults, race.id), bound({ ...defaults, title: 'Other' })]
    real.state.set({ title: 'Real', list: null, map: { size: 2 } })
    seeder.binding.seed()
    meet(real, seeder)
    expect(seeder.map.toJSON()).toEqual({ title: 'Real', list: null, map: { size: 2 } })
  })
})

describe.each(races(LOW_RANDOM_ID, HIGH_ID))(
  'a program with no binding, $id ($isFirst)',
  (race) => {
    function meet(edit: (client: { state; binding }) => void) {
      const plain = docOf(race.id)
      const notes = plain.map.set('notes', Y.Array.from([{ id: 1 }]))
      plain.map.set('title', 'Real')
      plain.map.set('keys', { save: 'x' })
      const client = bound({ title: 'Plan', notes: [{ id: 'sample' }], keys: { save: 's' } })
      edit(client)
      if (race.isFirst) sync(plain, client)
      else sync(client, plain)
      expect(plain.map.get('notes')).toBe(notes)
      expect(client.state.get()).toEqual(plain.map.toJSON())
      return client.state.get()
    }

    it('loses nothing to seed()', () => {
      const end = meet(({ binding }) => binding.seed())
      expect(end).toEqual({ title: 'Real', notes: [{ id: 1 }], keys: { save: 'x' } })
    })

    it('loses nothing to an early edit, which is kept too', () => {
      const end = meet(({ state }) => {
        insert(state.prop('notes'), { id: 2 })
        state.at('keys.find').set('f')
      })
      expect(end).toMatchObject({ notes: [{ id: 1 }, { id: 2 }], keys: { save: 'x', find: 'f' } })
    })
  },
)

it('keeps a write over one seed when another seed arrives', () => {
  for (const [first, second] of ['AB', 'BA']) {
    const [one, two] = [bound({ title: first }), bound({ title: second })]
    for (const { binding } of [one, two]) binding.seed()
    one.state.prop('title').set('Real')
    sync(one, two)
    expect(two.state.get()).toEqual({ title: 'Real' })
  }
})

it("shows an edited default row in place of another release's unedited one", () => {
  const old = bound({ rows: [{ id: 'a', text: '' }] })
  const fresh = bound({ rows: [...'ab'].map((id) => ({ id, text: '' })) })
  old.state.at('rows.0.text').set('edited')
  fresh.binding.seed()
  sync(old, fresh)
  expect(ids(fresh.state.get().rows)).toEqual(['a', 'b'])
  expect(fresh.state.get().rows).toContainEqual({ id: 'a', text: 'edited' })
})

it('keeps a row of a default list whose deletion comes before the write that beat it', () => {
  const server = docOf(HIGH_ID)
  server.map.set('notes', Y.Array.from([{ id: 0 }]))
  const [first, second] = [1, 2].map((id) => {
    const client = bound({ notes: [] as Row[] })
    insert(client.state.prop('notes'), { id })
    return client
  })
  // A server passes updates on to a client that it has not yet sent the document.
  server.doc.once('update', (update) => Y.applyUpdate(second.doc, update))
  send(first, server)
  sync(server, first, second)
  expect(ids(second.state.get().notes)).toEqual([0, 1, 2])
})

it('does not bring a removed row back when every stored update is loaded again', () => {
  const plain = docOf(HIGH_ID)
  plain.map.set('notes', new Y.Array())
  const client = bound({ notes: [] as Row[] })
  const stored: Uint8Array[] = []
  client.doc.on('update', (update) => stored.push(update))
  insert(client.state.prop('notes'), { id: 2 })
  send(plain, client)
  remove(client.state.at('notes.0'))
  const next = bound({ notes: [] as Row[] })
  next.doc.transact(() => stored.forEach((update) => Y.applyUpdate(next.doc, update)))
  expect(next.state.get()).toEqual({ notes: [] })
})

it.each([false, true])('loses no field to an update that comes early (seeded: %s)', (isSeeded) => {
  const defaults = { title: 'Plan', log: [] as number[], tags: ['x', 'y'] }
  const [a, b, c] = [0, 1, 2].map(() => bound(defaults))
  if (isSeeded) a.binding.seed()
  sync(a, b, c)
  insert(a.state.prop('log'), 1)
  send(a, b)
  b.doc.on('update', (update) => Y.applyUpdate(c.doc, update))
  insert(b.state.prop('log'), 2)
  b.state.prop('tags').set(['z'])
  b.state.prop('title').set('Launch')
  expect(c.state.get()).toEqual({ title: 'Plan', log: [], tags: expect.any(Array) })
  send(a, c)
  expect(c.state.get()).toEqual({ title: 'Launch', log: [1, 2], tags: ['z'] })
})

it('removes for good a field whose new value is held back', () => {
  const [a, b] = seededPair<{ title?: string; log: number[] }>({ title: 'Plan', log: [] })
  insert(a.state.prop('log'), 1)
  a.doc.on('update', (update) => Y.applyUpdate(b.doc, update))
  a.state.prop('title').set('Launch')
  remove(b.state.prop('title'))
  expect(readCopy(b, {})).toEqual({ log: [] })
  expect(b.state.get()).toEqual({ log: [] })
})

describe('a document of layout 1', () => {
  const file = new URL('../../fixtures/yjs/layout-1.json', import.meta.url)
  const { defaults, update } = JSON.parse(readFileSync(file, 'utf8'))
  const load = ({ doc }: { doc: Y.Doc }) => Y.applyUpdate(doc, Buffer.from(update, 'base64'))
  const row = (id: string | number, text = '') => ({ id, text })
  const whole = {
    title: 'Plan',
    size: 2,
    rows: [row('b', 'edited'), row('c'), row('d'), row('a')],
    sorted: [...'wzyx'].map((id) => row(id)),
    keys: { save: 's', find: 'f', more: { help: 'h' } },
    tags: ['two', 'three'],
    drafts: [row(0, 'twin'), row(0, 'twin'), row(0, 'other')],
    fetched: [row('same', 'both'), row('clash', 'second'), row('clash', 'first')],
    theme: { dark: false },
    bytes: new Uint8Array([1, 2]),
  }

  it("opens whole, and its default maps show a later release's defaults", () => {
    const client = bound({ ...defaults, theme: { dark: true, font: 'serif' } })
    load(client)
    expect(client.state.get()).toEqual({ ...whole, theme: { dark: false, font: 'serif' } })
  })

  it('can be edited', () => {
    const client = bound(defaults)
    load(client)
    const sorted = client.state.prop('sorted')
    move(sorted.focus(byId('x')), sorted, 0)
    remove(client.state.at('fetched.0'))
    expect(readCopy(client, defaults)).toEqual({
      ...whole,
      sorted: [...'xwzy'].map((id) => row(id)),
      fetched: whole.fetched.slice(1),
    })
  })

  it('takes in edits that were made before it had loaded', () => {
    const client = bound(defaults)
    client.state.at('rows.2.text').set('early')
    insert(client.state.prop('rows'), row('e'))
    client.state.at('keys.more.quit').set('q')
    load(client)
    expect(client.state.get()).toEqual({
      ...whole,
      rows: [row('b', 'edited'), row('c', 'early'), row('d'), row('a'), row('e')],
      keys: { ...whole.keys, more: { help: 'h', quit: 'q' } },
    })
  })
})

import { insert, move, remove, transaction, update } from 'funlens'
import { undoable } from 'funlens/addons'
import { describe, expect, it } from 'vitest'
import { bound, readCopy, seededPair, send, sync } from '../addons/support/yjs.js'

type Row = { id?: number; text?: string }

function expectAll(peers: readonly ReturnType<typeof bound<object>>[], expected: object) {
  sync(...peers)
  for (const { state } of peers) expect(state.get()).toEqual(expected)
  expect(readCopy(peers[0], {})).toEqual(expected)
}

describe('an id never decides whether a row exists', () => {
  it('when two rows are swapped by position', () => {
    const pair = seededPair({ rows: [{ id: 1 }, { id: 2 }, { id: 3 }] })
    const rows = pair[0].state.prop('rows')
    const [first, second] = rows.get()
    transaction(() => (rows.prop(0).set(second), rows.prop(1).set(first)))
    expectAll(pair, { rows: [{ id: 2 }, { id: 1 }, { id: 3 }] })
  })

  it('when rows that share one are cleared and put back', () => {
    const drafts = [...'abb'].map((text) => ({ id: 0, text }))
    const pair = seededPair({ drafts })
    const history = undoable(pair[0].state)
    pair[0].state.prop('drafts').set([])
    history.undo()
    expectAll(pair, { drafts })
  })

  it("when a client copies another's row, or edits a row until it equals another", () => {
    const [one, two] = seededPair({ rows: [] as Row[] })
    const row = { id: 1, text: 'same' }
    insert(one.state.prop('rows'), row)
    sync(one, two)
    insert(two.state.prop('rows'), row)
    insert(two.state.prop('rows'), { id: 2, text: 'same' })
    two.state.at('rows.2.id').set(1)
    expectAll([one, two], { rows: [row, row, row] })
    remove(one.state.at('rows.1'))
    expectAll([one, two], { rows: [row, row] })
  })

  it('when two clients insert different rows under one', () => {
    const [one, two] = [bound({ rows: [] as Row[] }, 1), bound({ rows: [] as Row[] }, 2)]
    insert(one.state.prop('rows'), { id: 1, text: 'one' })
    insert(two.state.prop('rows'), { id: 1, text: 'two' })
    expectAll([one, two], { rows: [...['one', 'two'].map((text) => ({ id: 1, text }))] })
  })
})

it('shows one row where two clients inserted the same, also after it is edited', () => {
  const [one, two] = seededPair({ rows: [] as Row[] })
  insert(one.state.prop('rows'), { id: 1, text: 'fetched' })
  insert(two.state.prop('rows'), { text: 'fetched', id: 1 })
  expectAll([one, two], { rows: [{ id: 1, text: 'fetched' }] })
  two.state.at('rows.0.text').set('edited')
  expectAll([one, two], { rows: [{ id: 1, text: 'edited' }] })
  expect(one.map.toJSON()).toEqual(one.state.get())
})

it('sends the whole of a commit that edits a nested list and then removes its row', () => {
  const pair = seededPair({ cols: [{ id: 'x', cards: [{ id: 1 }] }], pinned: ['x'] })
  const { state } = pair[0]
  transaction(() => {
    remove(state.at('cols.0.cards.0'))
    remove(state.at('cols.0'))
    remove(state.at('pinned.0'))
  })
  expectAll(pair, { cols: [], pinned: [] })
})

describe('a list without ids', () => {
  it('keeps an insert that meets a rewrite', () => {
    const [one, two] = seededPair({ tags: ['c', 'a', 'b'] })
    one.state.prop('tags').set(['a', 'b', 'x', 'y'])
    insert(two.state.prop('tags'), 'mine', 2)
    expectAll([one, two], { tags: ['a', 'mine', 'b', 'x', 'y'] })
  })

  it('is sorted once by two who sort it, and stays a plain list for other programs', () => {
    const pair = seededPair({ tags: ['c', 'a', 'b', 'a'] })
    for (const { state } of pair) update(state.prop('tags'), (tags) => void tags.sort())
    expect(pair[0].map.toJSON()).toEqual({ tags: ['a', 'a', 'b', 'c'] })
    expectAll(pair, { tags: ['a', 'a', 'b', 'c'] })
  })

  it('has an item once that two have moved, and not at all once it is removed', () => {
    const [one, two] = seededPair({ order: [1, 2, 3] })
    move(one.state.at('order.1'), one.state.prop('order'), 0)
    move(two.state.at('order.1'), two.state.prop('order'), 2)
    expectAll([one, two], { order: [2, 1, 3] })
    remove(two.state.at('order.0'))
    expectAll([one, two], { order: [1, 3] })
  })

  it('keeps equal items that two have added', () => {
    const pair = seededPair({ rolls: [6] })
    for (const { state } of pair) insert(state.prop('rolls'), 6)
    expectAll(pair, { rolls: [6, 6, 6] })
  })

  it('keeps an edit to an object that was moved', () => {
    const [one, two] = seededPair({ rows: [{ text: 'a' }, { text: 'b' }] })
    move(one.state.at('rows.0'), one.state.prop('rows'))
    two.state.at('rows.0.text').set('edited')
    expectAll([one, two], { rows: [{ text: 'b' }, { text: 'edited' }] })
  })
})

describe('a row that two move to other lists', () => {
  function moved() {
    const [one, two] = seededPair({ todo: [{ id: 1 }] as Row[], doing: [] as Row[], done: [] })
    move(one.state.at('todo.0'), one.state.prop('doing'))
    move(two.state.at('todo.0'), two.state.prop('done'))
    return [one, two]
  }

  it('is in one of them, and goes on from there', () => {
    const [one, two] = moved()
    expectAll([one, two], { todo: [], doing: [{ id: 1 }], done: [] })
    move(two.state.at('doing.0'), two.state.prop('todo'))
    expectAll([one, two], { todo: [{ id: 1 }], doing: [], done: [] })
  })

  it('is in both if their data differs, so that no edit is lost', () => {
    const [one, two] = moved()
    two.state.at('done.0').set({ id: 1, text: 'edited' } as never)
    send(two, one)
    expectAll([one, two], { todo: [], doing: [{ id: 1 }], done: [{ id: 1, text: 'edited' }] })
  })
})

import { byId, insert, move, remove } from 'funlens'
import { expect, it } from 'vitest'
import * as Y from 'yjs'
import { bound, readCopy, sync, undoManagerOf } from '../addons/support/yjs.js'

interface Board {
  title?: string
  cards: { id: string; text?: string }[]
  keys: Record<string, string> | null
}

const defaults: Board = { title: 'Plan', cards: [], keys: { save: 's' } }

function setUp() {
  const [own, other] = [bound(defaults), bound(defaults)]
  const expectAll = (expected: Partial<Board>) => {
    sync(own, other)
    const views = [own.state.get(), other.state.get(), readCopy(other, defaults)]
    expect(views).toEqual(Array(3).fill({ ...defaults, ...expected }))
  }
  return { own, other, expectAll, manager: undoManagerOf(own), cards: own.state.prop('cards') }
}

const named = (ids: string) => [...ids].map((id) => ({ id }))

it("undoes and redoes the first edit to a default list or map, and leaves others' edits", () => {
  const { own, other, manager, cards, expectAll } = setUp()
  insert(cards, { id: 'a' })
  own.state.at('keys.find').set('f')
  sync(own, other)
  insert(other.state.prop('cards'), { id: 'b' })
  other.state.at('keys.quit').set('q')
  sync(own, other)
  manager.undo()
  manager.undo()
  expectAll({ cards: named('b'), keys: { save: 's', quit: 'q' } })
  manager.redo()
  manager.redo()
  expectAll({ cards: named('ab'), keys: { save: 's', find: 'f', quit: 'q' } })
})

it.each([{ title: 'Launch' }, { title: undefined }, { keys: null }])(
  'undoes %o to the default, any number of times',
  (edit) => {
    const { own, manager, expectAll } = setUp()
    own.state.set({ ...defaults, ...edit })
    for (let round = 0; round < 3; round++) {
      manager.undo()
      expectAll({})
      manager.redo()
      sync(own)
      expect(readCopy(own, defaults)).toEqual({ ...defaults, ...edit })
    }
  },
)

it('takes nothing of seed() back', () => {
  const { own, other, manager, expectAll } = setUp()
  own.binding.seed()
  insert(other.state.prop('cards'), { id: 'b' })
  sync(own, other)
  expect(manager.undo()).toBeNull()
  expectAll({ cards: named('b') })
})

it("spares a default list that was written in the program's own transaction, after dispose too", () => {
  const { own, other, cards } = setUp()
  const manager = new Y.UndoManager(own.map)
  own.doc.transact(() => insert(cards, { id: 'a' }))
  insert(other.state.prop('cards'), { id: 'b' })
  sync(own, other)
  own.binding.dispose()
  manager.undo()
  sync(own, other)
  expect(other.state.get().cards).toEqual(named('b'))
})

it('walks back and forth through the inserts, moves and removals of one row', () => {
  const { manager, cards, expectAll } = setUp()
  const card = cards.focus(byId('a'))
  const steps = [
    () => cards.set(named('abc')),
    () => move(card, cards),
    () => card.prop('text').set('edited'),
    () => move(card, cards, 1),
    () => remove(card),
    () => cards.mod((rows) => rows.toReversed()),
  ]
  const states = [cards.get(), ...steps.map((step) => (step(), cards.get()))]
  for (let round = 0; round < 2; round++) {
    for (const state of states.toReversed().slice(1)) {
      manager.undo()
      expectAll({ cards: state })
    }
    for (const state of states.slice(1)) {
      manager.redo()
      expectAll({ cards: state })
    }
  }
})

it('restores a row where another client had moved it', () => {
  const { own, other, manager, cards, expectAll } = setUp()
  other.state.prop('cards').set(named('abc'))
  move(other.state.at('cards.0'), other.state.prop('cards'))
  sync(own, other)
  remove(cards.focus(byId('a')))
  manager.undo()
  expectAll({ cards: named('bca') })
})

it('restores one row where two clients had inserted the same', () => {
  const { own, other, manager, cards, expectAll } = setUp()
  for (const { state } of [own, other]) insert(state.prop('cards'), { id: 'a' })
  sync(own, other)
  remove(cards.prop(0))
  manager.undo()
  expectAll({ cards: named('a') })
})

import fc from 'fast-check'
import { byId } from 'funlens'
import { expect, it } from 'vitest'
import { boardStore, type Card, type Column } from '../../../templates/recipes/board/store.js'

/** Every column and card, with the ids on the way to it. */
function walk(cards: Card[], above: string[] = []): { card: Card; path: string[] }[] {
  return cards.flatMap((card) => {
    const path = [...above, card.id]
    return [{ card, path }, ...walk(card.cards, path)]
  })
}

/** The same drop, by splicing a copy. */
function expected(before: Column[], cardId: string, parentId: string, beforeId?: string) {
  const columns = structuredClone(before)
  const find = (id: string) => walk(columns).find(({ card }) => card.id === id)!
  const [moved, parent] = [find(cardId), find(parentId)]
  if (parent.path.includes(cardId) || beforeId === cardId) return before

  const from = find(moved.path.at(-2)!).card.cards
  from.splice(from.indexOf(moved.card), 1)
  const to = parent.card.cards
  to.splice(beforeId ? to.findIndex(({ id }) => id === beforeId) : to.length, 0, moved.card)
  return columns.some(({ cards, limit = Infinity }) => walk(cards).length > limit)
    ? before
    : columns
}

it('drops as a plain model does, in one undo step for each drop that moves a card', () => {
  const drops = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat()), { maxLength: 30, size: 'max' })
  const property = fc.property(drops, (choices) => {
    const { state, actions, addons, dispose } = boardStore.create()
    const columns = state.prop('columns')
    const handleAt = ([column, ...cards]: string[]) =>
      cards.reduce(
        (parent, id) => parent.prop('cards').focus(byId(id)),
        columns.focus(byId(column)),
      )
    const boards = [columns.get()]

    for (const [a, b, c] of choices) {
      const before = columns.get()
      const parents = walk(before)
      const cards = parents.filter(({ path }) => path.length > 1)
      const [moved, parent] = [cards[a % cards.length], parents[b % parents.length]]
      const beforeId = parent.card.cards[c % (parent.card.cards.length + 1)]?.id

      actions.drop(handleAt(moved.path), {
        column: handleAt(parent.path.slice(0, 1)),
        parentId: parent.card.id,
        list: handleAt(parent.path).prop('cards'),
        before: beforeId,
      })
      expect(columns.get()).toEqual(expected(before, moved.card.id, parent.card.id, beforeId))
      if (JSON.stringify(columns.get()) !== JSON.stringify(before)) boards.push(columns.get())
    }

    expect(addons.history.past.get()).toHaveLength(boards.length - 1)
    for (const board of boards.slice(0, -1).reverse()) {
      addons.history.undo()
      expect(columns.get()).toEqual(board)
    }
    for (const board of boards.slice(1)) {
      addons.history.redo()
      expect(columns.get()).toEqual(board)
    }
    dispose()
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

// Places on the board, named by ids alone, so that one stays right while the board changes.
import { byId, type FunState, type MaybeState } from 'funlens'
import { refusal, type Card, type Column, type Target } from '__storeFile__'

/** In the column or card `parentId`: before the card `before`, or else last. */
export type Place = { parentId: string; before?: string | undefined }

export const isSamePlace = (a: Place | null, b: Place | null) =>
  a?.parentId === b?.parentId && a?.before === b?.before

/** The column, then each card on the way to the id. Empty if the id is not on the board. */
function pathTo(cards: Card[], id: string): Card[] {
  for (const card of cards) {
    const below = pathTo(card.cards, id)
    if (card.id === id || below.length > 0) return [card, ...below]
  }
  return []
}

export const findCard = (columns: Column[], id: string) => pathTo(columns, id).pop()

function locate(columns: FunState<Column[]>, id: string) {
  const [top, ...cards] = pathTo(columns.get(), id)
  if (!top) return undefined
  const column = columns.focus(byId(top.id))
  let handle: MaybeState<Card> = column
  for (const card of cards) handle = handle.prop('cards').focus(byId(card.id))
  return { column, handle, value: cards.pop() ?? top }
}

/** What the store needs to move the card to the place, and the words for it. Both must exist. */
export function planMove(columns: FunState<Column[]>, cardId: string, { parentId, before }: Place) {
  const card = locate(columns, cardId)
  const parent = locate(columns, parentId)
  if (!card || !parent) return undefined

  const list = parent.handle.prop('cards')
  const target: Target = { column: parent.column, parentId, list, ...(before && { before }) }
  const { title, cards } = parent.value
  const at = cards.findIndex(({ id }) => id === before)
  // The place before the card itself is named after the card that follows it.
  const next = cards[before === cardId ? at + 1 : at]
  return {
    handle: card.handle,
    title: card.value.title,
    target,
    label: next ? `before ${next.title} in ${title}` : `last in ${title}`,
    refused: refusal(card.value, target),
  }
}

/** The moves that the menu offers. Between them they reach every place. */
export function stepsFrom(columns: Column[], cardId: string): { label: string; place: Place }[] {
  const path = pathTo(columns, cardId)
  const [card, parent, outer] = [...path].reverse()
  if (!card || !parent) return []
  const at = parent.cards.indexOf(card)
  const [above, below, afterNext] = [at - 1, at + 1, at + 2].map((index) => parent.cards[index])
  const afterParent = outer?.cards[outer.cards.indexOf(parent) + 1]
  const step = (label: string, { id }: Card, next?: Card) => [
    { label, place: { parentId: id, before: next?.id } },
  ]

  return [
    ...(above ? step('Up', parent, above) : []),
    ...(below ? step('Down', parent, afterNext) : []),
    ...(above ? step(`Into “${above.title}”`, above) : []),
    ...(outer ? step(`Out of “${parent.title}”`, outer, afterParent) : []),
    ...columns.flatMap((column) =>
      column === path[0] ? [] : step(`To “${column.title}”`, column),
    ),
  ]
}

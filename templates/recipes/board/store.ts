import { defineStore, move, type MaybeState } from 'funlens'
import { undoable } from 'funlens/addons'

export type Card = { id: string; title: string; cards: Card[] }

export type Column = Card & { limit?: number }

export type BoardState = {
  columns: Column[]
}

/** A place where a card can be dropped. */
export type Target = {
  column: MaybeState<Column>
  /** The id of the column or card that holds the list. */
  parentId: string
  list: MaybeState<Card[]>
  before?: string
}

const flatten = (cards: Card[]): Card[] => cards.flatMap((card) => [card, ...flatten(card.cards)])

/** Whether the id is that of this card or column, or of a card at any depth in it. */
export const holds = (card: Card, id: string) => flatten([card]).some((one) => one.id === id)

/** Why the target will not take the card, if it will not. Your own rules go here. */
export function refusal(card: Card, target: Target) {
  const column = target.column.peek()
  if (!column) return 'That column is gone.'
  if (holds(card, target.parentId)) return 'A card cannot go inside itself.'

  const { title, cards, limit = Infinity } = column
  const isTooMany = !holds(column, card.id) && flatten([...cards, card]).length > limit
  return isTooMany ? `${title} has a limit of ${limit}.` : undefined
}

// An id is unique on the whole board, among columns and cards alike.
const sample = (id: string, title: string, ...cards: Card[]): Card => ({ id, title, cards })

export const boardStore = defineStore({
  name: 'board',
  state: (): BoardState => ({
    columns: [
      sample(
        'todo',
        'To do',
        sample('trip', 'Plan the trip', sample('train', 'Book the train'), sample('pack', 'Pack')),
        sample('plants', 'Water the plants'),
        sample('plumber', 'Call the plumber'),
      ),
      { ...sample('doing', 'Doing', sample('fence', 'Paint the fence')), limit: 2 },
      sample('done', 'Done'),
    ],
  }),
  actions: () => ({
    /** Moves the card into the target's `list`, before the card whose id is `before`, or else last. */
    drop(handle: MaybeState<Card>, target: Target) {
      const card = handle.peek()
      if (!card || card.id === target.before || refusal(card, target)) return

      const others = target.list.peek()?.filter(({ id }) => id !== card.id) ?? []
      const at = others.findIndex(({ id }) => id === target.before)
      move(handle, target.list, at < 0 ? others.length : at)
    },
  }),
  addons: (state) => ({ history: undoable(state.prop('columns')) }),
})

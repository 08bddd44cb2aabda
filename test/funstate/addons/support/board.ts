// A state, random edits to it, and a record of what those edits must have left behind.
import fc from 'fast-check'
import { byId, insert, move, remove, type FunState } from 'funlens'
import { expect } from 'vitest'

export interface Card {
  id: string
  text: string
  votes: Record<string, number>
}

export interface Board {
  title: string
  cards: Card[]
  log: string[]
  owners: Record<string, number>
}

export const card = (id: string): Card => ({ id, text: '', votes: {} })

export const newBoard = (): Board => ({
  title: 'Plan',
  cards: [card('first'), card('second')],
  log: [],
  owners: { nobody: 0 },
})

const kinds = [
  'title',
  'insert',
  'text',
  'vote',
  'remove',
  'move',
  'reverse',
  'log',
  'own',
] as const

export const anyEdit = fc.record({ kind: fc.constantFrom(...kinds), a: fc.nat(9), b: fc.nat(9) })

export type Edit = typeof anyEdit extends fc.Arbitrary<infer T> ? T : never

export function createLedger() {
  let serial = 0
  const inserted = new Set(['first', 'second'])
  const removed = new Set<string>()
  const votes = new Map<string, Record<string, number>>()
  const texts = new Map<string, string[]>()
  const titles: string[] = []
  const log: string[] = []
  const owners: Record<string, number> = { nobody: 0 }

  return {
    /** Votes and owners are keyed by `who`, so those paths have one writer and no conflict. */
    perform(state: FunState<Board>, who: string, { kind, a, b }: Edit) {
      const token = `${who}-${++serial}`
      const cards = state.prop('cards')
      const { length } = cards.peek()
      const id = cards.peek()[a % length]?.id
      const row = cards.focus(byId(id))
      if (kind === 'title') state.prop('title').set(titles[titles.push(token) - 1])
      else if (kind === 'log') insert(state.prop('log'), log[log.push(token) - 1])
      else if (kind === 'own')
        state
          .prop('owners')
          .prop(who)
          .set((owners[who] = serial))
      else if (kind === 'reverse') cards.mod((rows) => rows.toReversed())
      else if (kind === 'insert') {
        insert(cards, card(token), a)
        inserted.add(token)
      } else if (!id) return
      else if (kind === 'move') move(row, cards, b)
      else if (kind === 'remove') {
        remove(row)
        removed.add(id)
      } else if (kind === 'text') {
        row.prop('text').set(token)
        texts.set(id, [...(texts.get(id) ?? []), token])
      } else {
        row.prop('votes').prop(who).set(serial)
        votes.set(id, { ...votes.get(id), [who]: serial })
      }
    },

    expectNothingLost(board: Board) {
      const kept = [...inserted].filter((id) => !removed.has(id))
      expect(board.cards.map(({ id }) => id).sort()).toEqual(kept.sort())
      for (const row of board.cards) {
        expect(row.votes).toEqual(votes.get(row.id) ?? {})
        expect(texts.get(row.id) ?? ['']).toContain(row.text)
      }
      expect(titles.length ? titles : ['Plan']).toContain(board.title)
      expect(board.log.toSorted()).toEqual(log.toSorted())
      expect(board.owners).toEqual(owners)
    },
  }
}

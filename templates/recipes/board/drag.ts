import type { Active, Announcements, Over } from '@dnd-kit/core'
import type { MaybeState } from 'funlens'
import { refusal, type Card, type Target } from '__storeFile__'

export type CardData = { card: Card; handle: MaybeState<Card> }

/** `label` says where the slot is, to someone who cannot see it. */
export type SlotData = Target & { label: string }

/** What is being dragged and where to. Without a card, it was removed in the meantime. */
export function readDrag({ active, over }: { active: Active | null; over?: Over | null }) {
  const { card, handle } = (active?.data.current ?? {}) as Partial<CardData>
  const slot = over?.data.current as SlotData | undefined
  return { card, handle, slot, refused: card && slot && refusal(card, slot) }
}

/** What a screen reader says. */
export const announcements: Announcements = {
  onDragStart: (event) => `Picked up ${readDrag(event).card?.title}.`,
  onDragOver(event) {
    const { card, slot, refused } = readDrag(event)
    if (!card || !slot) return 'Outside the lists.'
    return refused ?? `${card.title} would go ${slot.label}.`
  },
  onDragEnd(event) {
    const { card, slot, refused } = readDrag(event)
    if (!card || !slot) return 'Not moved.'
    return refused ? `Not moved. ${refused}` : `Dropped ${card.title} ${slot.label}.`
  },
  onDragCancel: () => 'Not moved.',
}

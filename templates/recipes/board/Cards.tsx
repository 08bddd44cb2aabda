import { useDraggable, useDroppable } from '@dnd-kit/core'
import type { FunState } from 'funlens'
import { For } from 'funlens/react'
import { useId } from 'react'
import type { Card, Column } from '__storeFile__'
import styles from './board.module.css'
import { readDrag, type CardData, type SlotData } from './drag.ts'

type CardsProps = { column: FunState<Column>; parent: Card; list: FunState<Card[]> }

/** The cards of a column or of another card, with a slot before each and one at the end. */
export function Cards({ column, parent, list }: CardsProps) {
  const target = { column, parentId: parent.id, list }
  return (
    <>
      <ul className={styles.list}>
        <For each={list}>
          {(card, id) => (
            <li>
              <Slot
                {...target}
                before={id}
                label={`before ${card.get().title} in ${parent.title}`}
              />
              <DraggableCard column={column} handle={card} />
            </li>
          )}
        </For>
      </ul>
      <Slot {...target} label={`last in ${parent.title}`} />
    </>
  )
}

function DraggableCard({ column, handle }: { column: FunState<Column>; handle: FunState<Card> }) {
  const card = handle.get()
  const data: CardData = { card, handle }
  const { setNodeRef, attributes, listeners, isDragging } = useDraggable({ id: card.id, data })
  return (
    <div className={styles.card} data-lifted={isDragging}>
      <button type="button" ref={setNodeRef} {...attributes} {...listeners}>
        {card.title}
      </button>
      <Cards column={column} parent={card} list={handle.prop('cards')} />
    </div>
  )
}

function Slot(data: SlotData) {
  const { setNodeRef, isOver, active, over } = useDroppable({ id: useId(), data })
  const answer = isOver && readDrag({ active, over }).refused ? 'refuses' : 'accepts'
  return <div ref={setNodeRef} className={styles.slot} data-answer={isOver ? answer : undefined} />
}

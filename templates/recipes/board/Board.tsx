import {
  DndContext,
  DragOverlay,
  KeyboardSensor,
  MouseSensor,
  TouchSensor,
  useDndContext,
  useSensor,
  useSensors,
  type DragEndEvent,
} from '@dnd-kit/core'
import { For, useStore, useValue } from 'funlens/react'
import { useId } from 'react'
import { boardStore } from '__storeFile__'
import { nearestSlot, nextSlot } from './aim.ts'
import styles from './board.module.css'
import { Cards } from './Cards.tsx'
import { announcements, readDrag } from './drag.ts'

export function Board() {
  const { state, actions } = useStore(boardStore)
  // dnd-kit's own ids differ between a server and the browser.
  const id = useId()
  const sensors = useSensors(
    useSensor(MouseSensor, { activationConstraint: { distance: 4 } }),
    // A finger holds a card to lift it, so that a swipe still scrolls.
    useSensor(TouchSensor, { activationConstraint: { delay: 200, tolerance: 8 } }),
    useSensor(KeyboardSensor, { coordinateGetter: nextSlot, scrollBehavior: 'instant' }),
  )

  // Nothing is written until the drop, which makes it one step to undo.
  function onDragEnd(event: DragEndEvent) {
    const { handle, slot } = readDrag(event)
    if (handle && slot) actions.drop(handle, slot)
  }

  return (
    <DndContext
      id={id}
      sensors={sensors}
      collisionDetection={nearestSlot}
      accessibility={{ announcements }}
      onDragEnd={onDragEnd}
    >
      <History />
      <div className={styles.board}>
        <For each={state.prop('columns')}>
          {(column) => (
            <section className={styles.column}>
              <h2>{column.get().title}</h2>
              <Cards column={column} parent={column.get()} list={column.prop('cards')} />
            </section>
          )}
        </For>
      </div>
      <DragOverlay dropAnimation={null}>
        <Preview />
      </DragOverlay>
    </DndContext>
  )
}

function Preview() {
  const { card, refused } = readDrag(useDndContext())
  if (!card) return null
  return (
    <div className={styles.preview} aria-hidden>
      {card.title}
      {refused && <small>{refused}</small>}
    </div>
  )
}

function History() {
  const { history } = useStore(boardStore).addons
  const canUndo = useValue(history.canUndo)
  const canRedo = useValue(history.canRedo)
  return (
    <div className={styles.history}>
      <button type="button" aria-disabled={!canUndo} onClick={history.undo}>
        Undo
      </button>
      <button type="button" aria-disabled={!canRedo} onClick={history.redo}>
        Redo
      </button>
    </div>
  )
}

// Which slot a drag points at, and where an arrow key takes it.
import type { ClientRect, CollisionDetection, KeyboardCoordinateGetter } from '@dnd-kit/core'
import { holds } from '__storeFile__'
import { readDrag, type SlotData } from './drag.ts'

type Point = { x: number; y: number }
type Scene = Omit<Parameters<CollisionDetection>[0], 'collisionRect' | 'pointerCoordinates'>
type Slot = { id: string | number; rect: ClientRect; data: SlotData }

/** A drop that is more pixels than this outside every column's cards is cancelled. */
const reach = 32

/** Every slot from the top down, except those inside the card that is being dragged. */
function slotsOf({ active, droppableContainers, droppableRects }: Scene): Slot[] {
  const { card } = readDrag({ active })
  return droppableContainers
    .flatMap(({ id, data }) => {
      const rect = droppableRects.get(id)
      return rect ? [{ id, rect, data: data.current as SlotData }] : []
    })
    .filter(({ data }) => card && !holds(card, data.parentId))
    .sort((a, b) => a.rect.top - b.rect.top)
}

function distance({ x, y }: Point, { left, right, top, bottom }: ClientRect) {
  return Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom))
}

function nearest(point: Point, slots: Slot[]) {
  return [...slots].sort((a, b) => distance(point, a.rect) - distance(point, b.rect)).at(0)
}

/** With the keyboard there is no pointer, so the preview points just above its own top edge. */
const tipOf = ({ left, width, top }: ClientRect): Point => ({ x: left + width / 2, y: top - 4 })

export const nearestSlot: CollisionDetection = (scene) => {
  const point = scene.pointerCoordinates ?? tipOf(scene.collisionRect)
  const inLine = slotsOf(scene).filter(
    ({ rect }) => rect.left - reach <= point.x && point.x <= rect.right + reach,
  )
  const isBetween =
    inLine.some(({ rect }) => rect.top - reach <= point.y) &&
    inLine.some(({ rect }) => point.y <= rect.bottom + reach)
  const slot = nearest(point, inLine)
  return slot && isBetween ? [{ id: slot.id }] : []
}

/** Up and down visit each slot of a column, nested ones too. Left and right change the column. */
function slotAfterKey(key: string, from: Slot, tip: Point, slots: Slot[]) {
  const columnId = ({ data }: Slot) => data.column.peek()?.id
  const column = slots.filter((slot) => columnId(slot) === columnId(from))
  const outermost = slots.filter((slot) => slot.data.parentId === columnId(slot))
  const toLeft = outermost.filter(({ rect }) => rect.right <= from.rect.left)
  const toRight = outermost.filter(({ rect }) => rect.left >= from.rect.right)

  if (key === 'ArrowUp') return column[column.indexOf(from) - 1]
  if (key === 'ArrowDown') return column[column.indexOf(from) + 1]
  return nearest(tip, key === 'ArrowLeft' ? toLeft : toRight)
}

function idAbove({ list, before }: SlotData) {
  const ids = list.peek()?.map(({ id }) => id) ?? []
  return ids[(before === undefined ? ids.length : ids.indexOf(before)) - 1]
}

export const nextSlot: KeyboardCoordinateGetter = (event, { context, currentCoordinates }) => {
  const { active, collisionRect, droppableRects } = context
  if (!event.code.startsWith('Arrow') || !active || !collisionRect) return
  event.preventDefault()

  const droppableContainers = context.droppableContainers.getEnabled()
  const slots = slotsOf({ active, droppableContainers, droppableRects }).filter(
    // The slot just below the card stands for the same place as the one above it.
    ({ data }) => idAbove(data) !== active.id,
  )
  const tip = tipOf(collisionRect)
  const from = nearest(tip, slots)
  const to = from && slotAfterKey(event.code, from, tip, slots)
  if (!to) return

  return {
    x: currentCoordinates.x + (to.rect.left + to.rect.width / 2 - tip.x),
    y: currentCoordinates.y + (to.rect.top + 4 - tip.y),
  }
}

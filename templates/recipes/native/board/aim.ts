// Which place a finger points at.
import type { Card, Column } from '__storeFile__'
import { measure, wholeBoard, type Layout, type Point, type Rect } from './layout.ts'
import type { Place } from './places.ts'

/** A drop that is farther than this outside every column's cards is cancelled. */
const reach = 48

/** The gap between two cards is too thin for a finger, so it reaches this far into both. */
const padding = 12

type Scene = { layout: Layout; columns: Column[]; liftedId: string }

function nearestIn({ x, y, width, height }: Rect, point: Point): Point {
  return {
    x: Math.min(Math.max(point.x, x), x + width),
    y: Math.min(Math.max(point.y, y), y + height),
  }
}

const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y)

/** The first card that the height is above or in. Halving the list measures few of a long one. */
async function cardAt(y: number, cards: Card[], layout: Layout) {
  let found: { card: Card; isInside: boolean } | undefined
  let [low, high] = [0, cards.length]
  while (low < high) {
    const middle = Math.floor((low + high) / 2)
    const card = cards[middle]
    const rect = card && (await measure(layout.cards.get(card.id)))
    if (card && rect && y <= rect.y + rect.height - padding) {
      found = { card, isInside: y >= rect.y + padding }
      high = middle
    } else {
      low = middle + 1
    }
  }
  return found
}

/** The innermost list wins, except that the lifted card is not entered. */
async function placeIn(parent: Card, y: number, scene: Scene): Promise<Place> {
  const found = await cardAt(y, parent.cards, scene.layout)
  if (found?.isInside && found.card.id !== scene.liftedId) return placeIn(found.card, y, scene)
  return { parentId: parent.id, before: found?.card.id }
}

export async function aim(finger: Point, scene: Scene) {
  const { layout, columns } = scene
  const ids = [wholeBoard, ...columns.map(({ id }) => id)]
  const [board, ...frames] = await Promise.all(ids.map((id) => measure(layout.frames.get(id))))
  if (!board) return null

  // What is scrolled out of sight is no target, so the finger counts as at the edge of what shows.
  const onBoard = nearestIn(board, finger)
  const [nearest] = columns
    .flatMap((column, at) => {
      const frame = frames[at]
      return frame ? [{ column, point: nearestIn(frame, onBoard) }] : []
    })
    .sort((a, b) => distance(a.point, onBoard) - distance(b.point, onBoard))
  if (!nearest || distance(nearest.point, finger) > reach) return null
  return {
    columnId: nearest.column.id,
    place: await placeIn(nearest.column, nearest.point.y, scene),
  }
}

// One drag, from the lift to the drop. All of this runs on the JavaScript thread.
import type { FunState } from 'funlens'
import type { Column } from '__storeFile__'
import { aim } from './aim.ts'
import { createEdgeScroll } from './edges.ts'
import { measure, wholeBoard, type Layout, type Point } from './layout.ts'
import { isSamePlace, type Place } from './places.ts'

/** `start` is where the finger was on the board when it lifted the card. */
export type Lifted = { cardId: string; start: Point; boardWidth: number }

type DragOptions = {
  layout: Layout
  columns: FunState<Column[]>
  lifted: FunState<Lifted | null>
  place: FunState<Place | null>
  onDrop: (cardId: string, place: Place | null) => void
  onCancel: (cardId: string) => void
}

/** `shift` is how far the finger has moved since the lift. */
type Hold = { cardId: string; start: Promise<Point | undefined>; shift: Point }

const add = (a: Point, b: Point) => ({ x: a.x + b.x, y: a.y + b.y })

const nextFrame = () => new Promise<number>((resolve) => requestAnimationFrame(resolve))

export function createDrag({ layout, columns, lifted, place, onDrop, onCancel }: DragOptions) {
  let current: Hold | undefined
  const isCurrent = (hold: Hold) => hold === current

  async function aimOf(hold: Hold) {
    const start = await hold.start
    if (!start) return undefined
    const finger = add(start, hold.shift)
    const scene = { layout, columns: columns.get(), liftedId: hold.cardId }
    return { finger, ...(await aim(finger, scene)) }
  }

  /** Aims in every frame, because the cards can move under a finger that is still. */
  async function keepAiming(hold: Hold) {
    const scrollBoard = createEdgeScroll(layout, 'x')
    const scrollColumn = createEdgeScroll(layout, 'y')
    let then = await nextFrame()
    while (isCurrent(hold)) {
      const now = await nextFrame()
      const aimed = await aimOf(hold)
      if (!isCurrent(hold) || !aimed) return
      const next = aimed.place ?? null
      if (!isSamePlace(place.get(), next)) place.set(next)

      // A long pause must not become a leap.
      const elapsed = Math.min(now - then, 50)
      then = now
      await Promise.all([
        scrollBoard(wholeBoard, aimed.finger, elapsed),
        scrollColumn(aimed.columnId, aimed.finger, elapsed),
      ])
    }
  }

  function clear() {
    lifted.set(null)
    place.set(null)
  }

  function cancel(cardId: string) {
    if (current?.cardId !== cardId) return
    current = undefined
    clear()
    onCancel(cardId)
  }

  async function lift(cardId: string, onGrip: Point) {
    const grip = measure(layout.grips.get(cardId))
    const hold = {
      cardId,
      start: grip.then((rect) => rect && add(rect, onGrip)),
      shift: { x: 0, y: 0 },
    }
    current = hold
    const [start, board] = await Promise.all([hold.start, measure(layout.frames.get(wholeBoard))])
    if (!isCurrent(hold)) return
    if (!start || !board) return cancel(cardId)

    const onBoard = { x: start.x - board.x, y: start.y - board.y }
    lifted.set({ cardId, start: onBoard, boardWidth: board.width })
    await keepAiming(hold)
  }

  function follow(shift: Point) {
    if (current) current.shift = shift
  }

  /** Nothing is written until the drop, which makes it one step to undo. */
  async function drop(cardId: string) {
    const hold = current
    if (hold?.cardId !== cardId) return
    current = undefined
    const aimed = await aimOf(hold)
    if (!current) clear()
    onDrop(cardId, aimed?.place ?? null)
  }

  return { lift, follow, drop, cancel }
}

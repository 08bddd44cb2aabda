// Scrolling while a dragged card is held near an edge.
import { measure, type Layout, type Point } from './layout.ts'

/** Scrolling starts this far from an edge, and gains speed towards it. */
const zone = 56

/** In points a millisecond. */
const topSpeed = 0.6

/** The finger must have come this far towards an edge, so that lifting a card there scrolls nothing. */
const approach = 12

/** Gives a function to call in each frame of one drag, with the id of the scroll view to move. */
export function createEdgeScroll(layout: Layout, axis: 'x' | 'y') {
  const size = axis === 'x' ? 'width' : 'height'
  let [least, most] = [Infinity, -Infinity]
  // A phone measures a scroll a frame or two late, so a run of scrolling counts for itself.
  let run: { id: string; offset: number } | undefined

  return async (id: string | undefined, finger: Point, milliseconds: number) => {
    const at = finger[axis]
    least = Math.min(least, at)
    most = Math.max(most, at)
    const earlier = run
    run = undefined
    if (id === undefined) return

    const views = [layout.frames.get(id), layout.contents.get(id)]
    const [frame, content] = await Promise.all(views.map(measure))
    if (!frame || !content) return
    const pull = (gap: number) => Math.min(Math.max(1 - gap / zone, 0), 1)
    const back = most - at > approach ? pull(at - frame[axis]) : 0
    const forth = at - least > approach ? pull(frame[axis] + frame[size] - at) : 0
    if (back === forth) return

    const from = earlier?.id === id ? earlier.offset : frame[axis] - content[axis]
    const to = from + (forth - back) * topSpeed * milliseconds
    run = { id, offset: Math.max(Math.min(to, content[size] - frame[size]), 0) }
    layout.scrollViews.get(id)?.scrollTo({ [axis]: run.offset, animated: false })
  }
}

// Where the board's views are. Nothing is remembered between frames, so neither a scroll nor an
// edit during a drag can leave a position stale.
import type { ScrollView, View } from 'react-native'

export type Point = { x: number; y: number }
export type Rect = Point & { width: number; height: number }

/** Stands for the row of columns, where a column's id stands for its cards. */
export const wholeBoard = ''

function viewsById<T>() {
  const views = new Map<string, T>()
  return {
    get: (id: string) => views.get(id),
    /** Gives the `ref` for the view of this id. */
    track: (id: string) => (view: T | null) => {
      if (view) views.set(id, view)
      else views.delete(id)
    },
  }
}

export function createLayout() {
  return {
    /** Each card, with the cards in it. */
    cards: viewsById<View>(),
    /** The part of each card that a finger lifts it by. */
    grips: viewsById<View>(),
    buttons: viewsById<View>(),
    scrollViews: viewsById<ScrollView>(),
    /** The window that each scroll view shows its content through. */
    frames: viewsById<View>(),
    contents: viewsById<View>(),
  }
}

export type Layout = ReturnType<typeof createLayout>

/**
 * Compare the result only with other results. A gesture's `absoluteY` may differ from it by the
 * height of Android's status bar, or of a native header.
 */
export function measure(view: View | undefined) {
  return new Promise<Rect | undefined>((resolve) => {
    if (view) view.measureInWindow((x, y, width, height) => resolve({ x, y, width, height }))
    else resolve(undefined)
  })
}

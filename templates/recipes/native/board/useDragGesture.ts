import { useEffect, useMemo } from 'react'
import { Gesture } from 'react-native-gesture-handler'
import { scheduleOnRN } from 'react-native-worklets'
import { useBoard } from './context.ts'

/** A finger holds a card for this many milliseconds to lift it, so that a swipe still scrolls. */
const holdTime = 250

/**
 * A card's gesture. Its callbacks are worklets, which run on the UI thread with a copy of whatever
 * they name. Let them name only plain data, shared values, and functions to schedule: a handle or a
 * store cannot be copied.
 */
export function useDragGesture(cardId: string) {
  const { finger, drag } = useBoard()
  const { lift, follow, drop, cancel } = drag

  // A gesture whose view unmounts is never told that it has ended.
  useEffect(() => () => cancel(cardId), [cancel, cardId])

  return useMemo(
    () =>
      Gesture.Pan()
        .activateAfterLongPress(holdTime)
        .onStart(({ x, y, absoluteX, absoluteY }) => {
          'worklet'
          // A second finger lifts no second card, and iOS may start one gesture twice.
          if (finger.get()) return
          finger.set({ cardId, start: { x: absoluteX, y: absoluteY }, shift: { x: 0, y: 0 } })
          scheduleOnRN(lift, cardId, { x, y })
        })
        .onUpdate(({ absoluteX, absoluteY }) => {
          'worklet'
          const held = finger.get()
          if (held?.cardId !== cardId) return
          const shift = { x: absoluteX - held.start.x, y: absoluteY - held.start.y }
          finger.set({ cardId, start: held.start, shift })
          scheduleOnRN(follow, shift)
        })
        .onEnd((_event, wasLetGo) => {
          'worklet'
          if (finger.get()?.cardId !== cardId) return
          finger.set(null)
          scheduleOnRN(wasLetGo ? drop : cancel, cardId)
        }),
    [cardId, finger, lift, follow, drop, cancel],
  )
}

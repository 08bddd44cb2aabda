import { setTimeout } from 'node:timers/promises'
import type { Page } from 'playwright-core'

export type Point = { x: number; y: number }

/** Fingers on the screen. Chromium takes their input as a phone's, so it may also scroll with it. */
export async function touchScreen(page: Page) {
  const session = await page.context().newCDPSession(page)
  const fingers: Point[] = []
  const send = (type: 'touchStart' | 'touchMove' | 'touchEnd' | 'touchCancel') =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: fingers.map((point, id) => ({ ...point, id })),
    })
  const end = (type: 'touchEnd' | 'touchCancel') => {
    fingers.length = 0
    return send(type)
  }

  return {
    /** Puts one more finger down. */
    async press(point: Point) {
      fingers.push(point)
      await send('touchStart')
    },
    /** Moves the finger that came down last. */
    async move(to: Point, steps = 4) {
      const from = fingers.at(-1)!
      for (let step = 1; step <= steps; step++) {
        const along = (axis: 'x' | 'y') => from[axis] + ((to[axis] - from[axis]) * step) / steps
        fingers[fingers.length - 1] = { x: along('x'), y: along('y') }
        await send('touchMove')
      }
    },
    release: () => end('touchEnd'),
    /** What the system does when a call comes in. */
    interrupt: () => end('touchCancel'),
    /** Scrolls by `by`, less the browser's slop. */
    async swipe(from: Point, by: Point) {
      const to = { x: from.x + by.x, y: from.y + by.y }
      // Sent together, so that a busy machine does not make a hold of it.
      fingers[0] = from
      const pressed = send('touchStart')
      fingers[0] = to
      await Promise.all([pressed, send('touchMove')])
      // A finger that rests before it lifts starts no fling.
      await setTimeout(300)
      await end('touchEnd')
    },
  }
}

import { handleOf } from '../graph/unwrap.js'
import type { Tracker } from './tracker.js'

/** The tracker of each store in which a write can still be reverted. */
export const trackers = /* @__PURE__ */ new WeakMap<object, Tracker>()

/** Makes the pending reverts of a store do nothing there. */
export function forgetOptimistic(state: object): void {
  trackers.get(handleOf(state))?.close()
}

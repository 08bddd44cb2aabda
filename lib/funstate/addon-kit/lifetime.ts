import { effect, untracked } from '../index.js'

/** What every add-on returns. */
export interface Addon {
  /** Detaches the add-on for good. A store does this when it is disposed of. */
  readonly dispose: () => void
}

/**
 * Runs `start` now or, in a store, each time that the store starts. What it returns runs each time
 * that the store stops. Returns the way to stop for good.
 */
export function whileRunning(start: () => void | (() => void)): () => void {
  return effect(() => untracked(start))
}

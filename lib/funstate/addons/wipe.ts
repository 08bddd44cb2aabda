import { now } from '../addon-kit/clock.js'
import { forgetData } from '../addon-kit/data-age.js'
import { origins } from '../addon-kit/origins.js'
import { reset, transaction, type MaybeState } from '../index.js'
import { afterCommit, handleOf, storeOf } from '../internal.js'

/**
 * Puts a store back to its defaults, cancels its cancellable actions, and forgets its undo history,
 * its pending reverts and what it has stored, in every tab. Resolves to whether every storage has
 * been emptied.
 *
 * @example
 * await wipe(cartStore.shared.state)
 */
export function wipe<T>(state: MaybeState<T>): Promise<boolean> {
  if (handleOf(storeOf(state)) !== handleOf(state)) {
    throw new TypeError(
      "funlens: wipe() takes a store's whole state, as in wipe(store.state). For a part, use reset().",
    )
  }
  let results: unknown[] = [false]
  const write = (): void => {
    reset(state)
    afterCommit(() => (results = forgetData(state, now())))
  }
  transaction(write, 'wipe', origins.wipe)
  // Called in an action, it must wait to see whether the action commits.
  return Promise.resolve().then(async () => !(await Promise.all(results)).includes(false))
}

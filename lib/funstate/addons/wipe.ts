import { funState, onCommit, reset, transaction } from '../index.js'
import type { FunState, MaybeState } from '../index.js'
import { handleOf } from '../internal.js'
import { origins } from './origins.js'

/** For each store, a count of its wipes. As state, it moves only if the transaction commits. */
const counts = /* @__PURE__ */ new WeakMap<object, FunState<number>>()

function countOf(state: object): FunState<number> {
  let root: { parent?: object } = handleOf(state) as object
  while (root.parent) root = root.parent
  if (!counts.has(root)) counts.set(root, funState(0))
  return counts.get(root)!
}

/** Calls `fn` after each wipe of the store that `state` is part of. Returns the way to stop. */
export function onWipe(state: object, fn: () => void): () => void {
  return onCommit(countOf(state), () => fn())
}

/**
 * Puts a store back to its defaults, and has its add-ons forget what it held.
 *
 * @example
 * await wipe(cartStore.shared.state)
 */
export function wipe<T>(state: MaybeState<T>): Promise<void> {
  if ((handleOf(state) as { parent?: object }).parent) {
    throw new TypeError("funlens: wipe() takes a store's whole state, as in wipe(store.state).")
  }
  transaction(
    () => {
      reset(state)
      countOf(state).mod((count) => count + 1)
    },
    'wipe',
    origins.wipe,
  )
  return Promise.resolve()
}

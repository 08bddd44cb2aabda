// What a test leaves behind, noted for `resetStores`. A production build notes nothing.
import { mayBeDevelopment } from '../development/node-env.js'

type Undo = () => unknown

/** How to dispose of each `shared` instance that exists. */
const sharedStores = /* @__PURE__ */ new Set<() => void>()

/** How to undo what each owner has left: a stored text, a chosen locale. */
export const leftovers = /* @__PURE__ */ new Map<object, Undo>()

let isTesting = false

/** Until this is called no leftover is noted, so an app in development holds on to nothing. */
export function startNotingLeftovers(): void {
  isTesting = true
}

function note(owner: object, undo: Undo): void {
  if (isTesting) leftovers.set(owner, undo)
}

export const noteLeftover =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? note : undefined
export const liveSharedStores =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? sharedStores : undefined

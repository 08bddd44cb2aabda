// Which call of `optimistic` made a change, so that a history can drop the change once it is reverted.
import type { Change } from './changes.js'

/** One call of `optimistic`. Both its writes and the writes of its `revert` bear its name. */
export interface Author {
  readonly isReverted: boolean
  /** Called once the revert has committed. */
  readonly onReverted: Set<() => void>
}

const authors = /* @__PURE__ */ new WeakMap<Change, Author>()

/** Whose writes are being made. */
export let author: Author | undefined

export function writeAs<T>(next: Author | undefined, fn: () => T): T {
  const outer = author
  author = next ?? outer
  try {
    return fn()
  } finally {
    author = outer
  }
}

export function setAuthor(next: Author | undefined): void {
  author = next
}

export function authorOf(change: Change): Author | undefined {
  return authors.get(change)
}

export function sign(change: Change, by: Author | undefined): Change {
  if (by) authors.set(change, by)
  return change
}

// What our accessors tell a handle, beyond the `query` and `mod` that every accessor has.
import type { Handle } from '../graph/handle.js'

/** Gives a better handle than a general view would be: one on a path, where there is one. */
export const SHORTCUT: unique symbol = /* @__PURE__ */ Symbol()
export const TRAITS: unique symbol = /* @__PURE__ */ Symbol()

export interface Traits {
  /** How a message shows it. */
  readonly name: unknown
  /** It may have many targets, so a write that finds none deserves no warning. */
  readonly many?: boolean
  /** Its targets are members of a container, or the whole value. Only such can be removed. */
  readonly place?: 'member' | 'whole'
}

export interface AnyAccessor {
  readonly query: (whole: unknown) => unknown[]
  readonly mod: (fn: (target: unknown) => unknown) => (whole: unknown) => unknown
  readonly [SHORTCUT]?: (handle: Handle) => Handle | undefined
  readonly [TRAITS]?: Traits
}

// What our accessors tell a handle, beyond the `query` and `mod` that every accessor has.
import type { TRAITS, Traits } from '../values/accessor-traits.js'
import type { Handle } from './handle.js'

/** Gives a better handle than a general view would be: one on a path, where there is one. */
export const SHORTCUT: unique symbol = /* @__PURE__ */ Symbol()

export interface AnyAccessor {
  readonly query: (whole: unknown) => unknown[]
  readonly mod: (fn: (target: unknown) => unknown) => (whole: unknown) => unknown
  readonly [SHORTCUT]?: (handle: Handle) => Handle | undefined
  readonly [TRAITS]?: Traits
}

import { TWO_COPIES } from '../development/other-copies.js'
import { adviceFor } from '../development/switches.js'
import { Handle } from './handle.js'

/** An object that stands in for a handle, as `useFunState`'s result does, holds the handle here. */
export const UNWRAP: unique symbol = /* @__PURE__ */ Symbol()

/** The run-time handle behind a public `Readable` or `FunState`. */
export function handleOf(state: object): Handle {
  if (state instanceof Handle) return state
  const handle = (state as { [UNWRAP]?: Handle } | undefined)?.[UNWRAP]
  if (handle) return handle
  if (typeof (state as Partial<Handle> | undefined)?.peek === 'function') {
    throw new TypeError(`funlens: this handle was made by another copy. ${TWO_COPIES}`)
  }
  throw new TypeError(
    adviceFor?.(state) ?? "funlens: expected a handle, such as state.prop('todos'), not its value.",
  )
}

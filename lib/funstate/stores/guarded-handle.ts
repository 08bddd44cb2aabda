import type { AnyAccessor } from '../graph/accessor-protocol.js'
import type { Handle, Modifier } from '../graph/handle.js'
import { UNWRAP } from '../graph/unwrap.js'

/**
 * Stands in for `handle`, and for each handle focused from it. `check` is called before every write,
 * and whenever a function such as `insert` asks for the real handle, and refuses by throwing.
 */
export function guardedHandle(handle: Handle, check: () => void): object {
  const guards = new WeakMap<Handle, object>()

  function guard(real: Handle): object {
    const checked = (): Handle => {
      check()
      return real
    }
    const standIn = guards.get(real) ?? {
      get [UNWRAP]() {
        return checked()
      },
      get: real.get,
      peek: () => real.peek(),
      subscribe: real.subscribe,
      set: (value: unknown) => checked().replace(value),
      mod: (fn: Modifier) => checked().modify(fn),
      prop: (key: PropertyKey) => guard(real.prop(key)),
      at: (path: string) => guard(real.at(path)),
      focus: (accessor: AnyAccessor) => guard(real.focus(accessor)),
      query: (accessor: AnyAccessor) => real.query(accessor),
    }
    guards.set(real, standIn)
    return standIn
  }

  return guard(handle)
}

import { describe, handleOf } from '../../internal.js'
import { propsOf } from '../bindings/react-props.js'
import { isHandle } from '../is-handle.js'

const reported = /* @__PURE__ */ new WeakSet<object>()

/**
 * Called before a field writes to `state`. A store's own handle is fine where some hook renders the
 * field, so it warns only if the state then changes and the field keeps the very props that it had.
 */
export function warnIfFieldStands(state: object, field: unknown): void {
  const element = field as Element | undefined
  const props = element?.isConnected && propsOf(element)
  if (!props || !isHandle(state) || reported.has(element)) return
  const handle = handleOf(state)
  // A stand-in comes from a hook.
  if (handle !== (state as object)) return
  const before = handle.peek()
  void Promise.resolve().then(() => {
    const hasChanged = !Object.is(before, handle.peek())
    if (!hasChanged || !element.isConnected || propsOf(element) !== props) return
    reported.add(element)
    console.warn(
      `funlens: a field wrote to ${describe(handle)} and was not rendered again, so it ` +
        'shows its old value. A binding is no hook: bind the handle that useFunState(handle) returns.',
    )
  })
}

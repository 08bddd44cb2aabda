import { View } from '../graph/derived.js'
import type { Handle, Modifier } from '../graph/handle.js'
import { handleOf } from '../graph/unwrap.js'
import { PathNode } from '../tree/path-node.js'
import { removeMember } from '../tree/reshape.js'
import type { MaybeState } from '../types/handles.js'
import type { HandleHint, Hint } from '../types/hint.js'
import { TRAITS } from '../values/accessor-traits.js'
import { ABSENT, deleteKey, ownKeys, readKey, shallowCopy } from '../values/container.js'

export function checkRemovable(handle: Handle): void {
  let member = handle
  while (member instanceof View && member.accessor[TRAITS]?.place === 'whole')
    member = member.parent
  if (member instanceof View ? member.accessor[TRAITS]?.place : (member as PathNode).parent) return
  throw new TypeError(
    'funlens: only a list item, an entry or a property can be removed. This handle is on a ' +
      'whole store, or was focused by an accessor that cannot say where its target is.',
  )
}

/** An accessor can only replace its targets. So it marks them, and the marked ones are dropped. */
export function removeTargets(handle: Handle, mark?: Modifier): void {
  if (handle instanceof PathNode) {
    if (!mark || mark(handle.peek()) === ABSENT) removeMember(handle)
    return
  }
  const { parent, accessor } = handle as View
  const markAll = accessor.mod(mark ?? (() => ABSENT))
  if (accessor[TRAITS]?.place === 'whole') return removeTargets(parent, markAll)
  parent.modify((container) => {
    const marked = markAll(container)
    return Object.is(marked, container)
      ? container
      : withoutMarked(marked as object, container as object)
  })
}

function withoutMarked(marked: object, original: object): object {
  if (Array.isArray(marked)) return (marked as unknown[]).filter((item) => item !== ABSENT)
  const rest = shallowCopy(marked)
  for (const key of ownKeys(rest)) if (readKey(rest, key) === ABSENT) deleteKey(rest, key)
  return ownKeys(rest).length === ownKeys(original).length ? original : rest
}

/**
 * Removes a list item, a record or Map entry, or an optional property. On a traversal, all of them.
 *
 * @example
 * remove(app.prop('todos').focus(byId(7)))
 */
export function remove<T>(state: MaybeState<T> | Hint<HandleHint>): void {
  const handle = handleOf(state)
  checkRemovable(handle)
  removeTargets(handle)
}

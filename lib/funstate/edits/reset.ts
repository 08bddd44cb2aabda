import { warnMissing } from '../development/switches.js'
import { rewind, untracked } from '../graph/source.js'
import { handleOf } from '../graph/unwrap.js'
import { RowNode } from '../tree/keyed-index.js'
import { PathNode } from '../tree/path-node.js'
import { insertItem, removeMember } from '../tree/reshape.js'
import type { MaybeState } from '../types/handles.js'
import type { HandleHint, Hint } from '../types/hint.js'
import { hasKey, isObject } from '../values/container.js'

/**
 * Puts back what the store began with at this place. An item or key that it lacked is removed.
 *
 * @example
 * reset(app.prop('form'))
 */
export function reset<T>(state: MaybeState<T> | Hint<HandleHint>): void {
  const handle = handleOf(state)
  if (handle instanceof PathNode) return resetPath(handle)
  const initial = rewind(() => handle.targets())
  if (initial.length > 1 || untracked(() => handle.targets()).length > 1) {
    throw new TypeError(
      'funlens: reset() takes one value, not a traversal. Reset the list instead.',
    )
  }
  if (initial.length) handle.replace(initial[0])
  else warnMissing?.(handle)
}

function resetPath(node: PathNode): void {
  const value = node.initial()
  const list = node.parent?.raw()
  if (
    value !== undefined &&
    Array.isArray(list) &&
    node.raw() === undefined &&
    node instanceof RowNode
  ) {
    const position = (node.parent!.initial() as unknown[]).indexOf(value)
    return insertItem(node.parent!, Math.min(position, list.length), value)
  }
  if (value !== undefined || !node.parent) return node.replace(value)
  const container = node.parent.initial()
  if (!isObject(container)) warnMissing?.(node)
  else if (!Array.isArray(container) && hasKey(container, node.key)) node.replace(undefined)
  else removeMember(node)
}

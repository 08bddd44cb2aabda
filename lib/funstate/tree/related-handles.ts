// How add-ons relate handles to each other, whichever way those were focused.
import { View } from '../graph/derived.js'
import type { Handle } from '../graph/handle.js'
import { handleOf } from '../graph/unwrap.js'
import type { FunState, MaybeState } from '../types/handles.js'
import { KeyedIndex, RowNode } from './keyed-index.js'
import { PathNode } from './path-node.js'

function parentOf(handle: Handle): Handle | undefined {
  return handle instanceof View || handle instanceof PathNode ? handle.parent : undefined
}

/** The handle on the whole store that `state` is a part of. */
export function storeOf(state: object): FunState<unknown> {
  const handle = handleOf(state)
  const parent = parentOf(handle)
  return parent ? storeOf(parent) : (handle as unknown as FunState<unknown>)
}

/** The handle that is to the store `root` what `state` is to its own store. */
export function sameHandleIn(root: object, state: object): MaybeState<unknown> {
  const handle = handleOf(state)
  const parent = parentOf(handle)
  if (!parent) return root as MaybeState<unknown>
  const outer = handleOf(sameHandleIn(root, parent))
  const same =
    handle instanceof View
      ? outer.focus(handle.accessor)
      : handle instanceof RowNode
        ? KeyedIndex.of(outer as PathNode, handle.index.by).row(handle.id)
        : outer.child((handle as PathNode).key)
  return same as unknown as MaybeState<unknown>
}

import { View } from '../graph/derived.js'
import type { Handle } from '../graph/handle.js'
import { untracked } from '../graph/source.js'
import { handleOf } from '../graph/unwrap.js'
import { transaction } from '../transactions/transaction.js'
import { RowNode } from '../tree/keyed-index.js'
import { PathNode } from '../tree/path-node.js'
import type { MaybeState } from '../types/handles.js'
import type { HandleHint, Hint } from '../types/hint.js'
import type { Nil } from '../types/parts.js'
import { checkPosition, insertAt, isList, look } from './insert.js'
import { checkRemovable, removeTargets } from './remove.js'

/** The store of a handle, then the keys to its last known path, with each row where it is now. */
function locate(handle: Handle): unknown[] {
  if (handle instanceof View) return locate(handle.parent)
  if (!(handle instanceof PathNode)) return []
  if (!handle.parent) return [handle.store]
  const path = locate(handle.parent)
  handle.pick(handle.parent.raw())
  return [...path, handle.key]
}

/** Whether the ancestor `up` levels above `handle` is a row that is found by id, wherever it goes. */
function isById(handle: Handle, up: number): boolean {
  return (
    handle instanceof PathNode && (up ? isById(handle.parent!, up - 1) : handle instanceof RowNode)
  )
}

/** Whether `handle` lies in one of `items`, as far as its last known path tells. */
function liesIn(handle: Handle | undefined, items: unknown[]): boolean {
  if (handle instanceof View) return liesIn(handle.parent, items)
  return (
    handle instanceof PathNode && (items.includes(handle.raw()) || liesIn(handle.parent, items))
  )
}

function startsWith(path: unknown[], prefix: unknown[]): boolean {
  return prefix.length <= path.length && prefix.every((key, i) => key === path[i])
}

/**
 * Moves an item within its list or to another, to the end unless the position it should have is given.
 *
 * @example
 * move(todo.focus(byId(7)), done, 0)
 */
export function move<T, L extends readonly T[] | Nil>(
  item: MaybeState<T> | Hint<HandleHint>,
  toList: MaybeState<L> | Hint<HandleHint>,
  at?: number,
): void {
  const source = handleOf(item)
  const target = handleOf(toList)
  const position = checkPosition(at)
  checkRemovable(source)
  const list = look(target)
  if (!isList(list, target)) return
  const values = untracked(() => source.targets()).filter((value) => value !== undefined)
  // With nothing to move, this write changes nothing and gives the warning.
  if (!values.length) return source.modify((value) => value)

  const from = locate(source)
  const to = locate(target)
  const onPaths = source instanceof PathNode && target instanceof PathNode
  if (startsWith(to, from) && liesIn(target, values))
    throw new RangeError('funlens: an item cannot move into itself.')
  const staysPut =
    from.length === to.length + 1 && from.at(-1) === Math.min(position, list.length - 1)
  if (onPaths && staysPut && startsWith(from, to)) return

  const putIn = (): void => values.forEach((value, i) => insertAt(target, position + i, value))
  transaction(() => {
    // Taking the item out shifts its neighbours, and the target may lie inside one of them.
    const holder = source instanceof PathNode ? from.slice(0, -1) : from
    const isBelow =
      to.length > holder.length &&
      startsWith(to, holder) &&
      !isById(target, to.length - holder.length - 1)
    if (isBelow) putIn()
    removeTargets(source)
    if (!isBelow) putIn()
  })
}

import { pastOptional } from '../accessors/whole-value.js'
import { warnMissing } from '../development/switches.js'
import type { Handle } from '../graph/handle.js'
import { handleOf } from '../graph/unwrap.js'
import { PathNode } from '../tree/path-node.js'
import { insertItem } from '../tree/reshape.js'
import { withinRun } from '../tree/splice-run.js'
import type { MaybeState } from '../types/handles.js'
import type { HandleHint, Hint } from '../types/hint.js'
import type { ItemOf, List } from '../types/parts.js'

/** A handle's value without handing it out. The caller must not keep it. */
export function look(handle: Handle): unknown {
  return handle instanceof PathNode ? handle.raw() : handle.peek()
}

export function checkPosition(at: number | undefined): number {
  if (at === undefined) return Infinity
  if (Number.isInteger(at) && at >= 0) return at
  throw new RangeError(`funlens: a position in a list is a whole number from 0 up, not ${at}.`)
}

export function isList(value: unknown, handle: Handle): value is unknown[] {
  if (Array.isArray(value)) return true
  if (value !== undefined && value !== null) {
    throw new TypeError(
      `funlens: items go into a list, and this handle is on ${typeof value} data.`,
    )
  }
  warnMissing?.(handle)
  return false
}

export function insertAt(list: Handle, at: number, item: unknown): void {
  if (list instanceof PathNode) {
    const items = withinRun(list, () => list.raw())
    if (isList(items, list)) insertItem(list, Math.min(at, items.length), item)
  } else {
    list.modify((items) =>
      isList(items, list) ? [...items.slice(0, at), item, ...items.slice(at)] : items,
    )
  }
}

/**
 * Puts an item into a list, at its end unless a position is given.
 *
 * @example
 * insert(app.prop('todos'), { id: 8, text: 'Water the plants', done: false }, 0)
 */
export function insert<L extends List>(
  list: MaybeState<L> | Hint<HandleHint>,
  item: NoInfer<ItemOf<L>>,
  at?: number,
): void {
  insertAt(pastOptional(handleOf(list)), checkPosition(at), item)
}

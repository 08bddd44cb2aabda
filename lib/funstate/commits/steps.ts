// How a change addresses what is in a container.
import { idOf } from '../compare/row-id.js'
import { isRow, type ListPlace, type PathStep } from '../transactions/changes.js'
import { KeyedIndex } from '../tree/keyed-index.js'
import type { PathNode } from '../tree/path-node.js'
import { isPlain, readKey } from '../values/container.js'

/** The field that identifies `row`: `id` if it has one, else the one that its list is focused by. */
export function idField(row: unknown, list: PathNode | undefined): PropertyKey {
  if (idOf(row, 'id') !== undefined) return 'id'
  for (const observer of list?.observers ?? []) {
    if (observer instanceof KeyedIndex && idOf(row, observer.by) !== undefined) return observer.by
  }
  return 'id'
}

/** A row with another id is another row. Two items without ids count as one. */
export function isSameRow(a: unknown, b: unknown, list: PathNode | undefined): boolean {
  const by = idField(a, list)
  return by === idField(b, list) && idOf(a, by) === idOf(b, by)
}

/** Two objects with different ids are two things, and their fields are not to be mixed. */
export function isSameThing(a: unknown, b: unknown): boolean {
  if (a instanceof Map) return b instanceof Map
  // A React element has hidden properties, which a copy would lose.
  if (!isPlain(a) || !isPlain(b) || a.$$typeof || b.$$typeof) return false
  return Object.is(readKey(a, 'id'), readKey(b, 'id'))
}

export function itemStep(item: unknown, index: number, list: PathNode | undefined): PathStep {
  const by = idField(item, list)
  const id = idOf(item, by)
  return id === undefined ? index : { by, id, index }
}

/** The step to `key` of a record or Map. */
export function keyStep(container: unknown, key: unknown): PathStep {
  return container instanceof Map ? { key } : (key as PropertyKey)
}

/** The place `index` in a list where `before` stands just ahead of it. */
export function placeAfter(before: unknown, index: number, list: PathNode | undefined): ListPlace {
  const after = itemStep(before, index - 1, list)
  return isRow(after) ? { index, after } : { index }
}

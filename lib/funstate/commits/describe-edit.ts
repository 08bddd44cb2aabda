import { ABSENT, readKey, withMember } from '../container.js'
import { freeze } from '../development.js'
import { findChild } from '../tree/children.js'
import type { PathNode } from '../tree/path-node.js'
import { SHARED, type Edit } from '../tree/write.js'
import type { Change, PathStep } from './changes.js'
import { itemChange } from './diff-list.js'
import { Diff } from './diff.js'
import { idField, isSameRow, itemStep, keyStep } from './steps.js'

/**
 * The changes that an edit made, as seen from `anchor`, an active node at or above it. `keys` lead
 * from the root to what was written. It looks at the containers on the way, and hands none out.
 */
export function describeEdit(anchor: PathNode, edit: Edit, keys: readonly unknown[]): Change[] {
  const nodes = [edit.node]
  while (nodes.at(-1) !== anchor) nodes.push(nodes.at(-1)!.parent!)
  const path: PathStep[] = []
  let container = anchor.current
  for (let left = nodes.length - 1; left > 0; left--) {
    const node = nodes[left]!
    const key = keys[keys.length - 1 - left]
    const inner = readKey(container, key)
    if (!Array.isArray(container)) path.push(keyStep(container, key))
    else if (left > 1 || !isIdEdit(edit, inner, node))
      path.push(itemStep(inner, key as number, node))
    else {
      // A row with another id is another row, so the whole of it goes into the change.
      edit.node.under = SHARED
      const previous = withMember(inner as object, edit.key, edit.previous)
      return describeAt({ node, key, previous, value: inner }, container, path)
    }
    container = inner
  }
  return describeAt(edit, container, path)
}

function isIdEdit({ key }: Edit, row: unknown, list: PathNode): boolean {
  return key === 'id' || key === idField(row, list)
}

function describeAt(
  { node, key, previous, value }: Edit,
  container: unknown,
  path: PathStep[],
): Change[] {
  freeze?.(previous)
  freeze?.(value)
  const isList = Array.isArray(container)
  const index = key as number
  if (!isList || (previous !== ABSENT && value !== ABSENT && isSameRow(previous, value, node))) {
    path.push(isList ? itemStep(previous, index, node) : keyStep(container, key))
    return new Diff().values(previous, value, path, findChild(node, key)).changes
  }
  const list = { path, node }
  const lead: unknown = container[index - 1]
  const changes: Change[] = []
  if (previous !== ABSENT) changes.push(itemChange('remove', list, { item: previous, index, lead }))
  if (value !== ABSENT) changes.push(itemChange('insert', list, { item: value, index, lead }))
  return changes
}

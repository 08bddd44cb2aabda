import { freeze } from '../development/switches.js'
import { isRow, type ItemHint, type PathStep } from '../transactions/changes.js'
import { findChild } from '../tree/children.js'
import { KeyedIndex } from '../tree/keyed-index.js'
import type { PathNode } from '../tree/path-node.js'
import { SHARED, type KeyWrite } from '../tree/write.js'
import { ABSENT, readKey, withMember } from '../values/container.js'
import { itemChange, noteTwins } from './diff-list.js'
import type { Diff } from './diff.js'
import { addHint, sampleFields } from './hints.js'
import { idField, isSameRow, itemStep, keyStep } from './steps.js'

/** The way from the observed handle to an edit. */
interface Route {
  readonly diff: Diff
  readonly path: PathStep[]
  /** One for each item without an id on the way, and how many steps lead to it. */
  hints?: [number, Omit<ItemHint, 'below'>][]
}

/**
 * Adds to `diff` the changes that an edit made, as seen from `anchor`, an active node at or above
 * it. `keys` lead from the root to what was written. It looks at the containers on the way, and
 * hands none out.
 */
export function describeEdit(
  diff: Diff,
  anchor: PathNode,
  edit: KeyWrite,
  keys: readonly unknown[],
): Diff {
  const nodes = [edit.node]
  while (nodes.at(-1) !== anchor) nodes.push(nodes.at(-1)!.parent!)
  const route: Route = { diff, path: [] }
  let container = anchor.current
  for (let left = nodes.length - 1; left > 0; left--) {
    const node = nodes[left]!
    const key = keys[keys.length - 1 - left]
    const inner = readKey(container, key)
    if (!Array.isArray(container)) route.path.push(keyStep(container, key))
    else if (left > 1 || diff.byPosition || !isIdEdit(edit, inner, node)) {
      const written = keys[keys.length - left]
      const isShifted =
        left === 1 && Array.isArray(inner) && [edit.previous, edit.value].includes(ABSENT)
      enterItem(route, { node, key }, container, (field) => !isShifted && field !== String(written))
    } else {
      // A row with another id is another row, so the whole of it goes into the change.
      edit.node.privateAt = SHARED
      const previous = withMember(inner as object, edit.key, edit.previous)
      return describeAt(route, { node, key, previous, value: inner }, container)
    }
    container = inner
  }
  return describeAt(route, edit, container)
}

function isIdEdit({ key }: KeyWrite, row: unknown, list: PathNode): boolean {
  return key === 'id' || key === idField(row, list)
}

function enterItem(
  route: Route,
  { node, key }: Pick<KeyWrite, 'node' | 'key'>,
  list: unknown[],
  isKept: (field: string) => boolean,
): void {
  const item = list[key as number]
  const step = itemStep(item, key as number, node)
  const depth = route.path.push(step)
  if (isRow(step)) return
  ;(route.hints ??= []).push([depth, { length: list.length, fields: sampleFields(item, isKept) }])
}

function describeAt(route: Route, edit: KeyWrite, container: unknown): Diff {
  const { diff, path } = route
  const { node, key, previous, value } = edit
  freeze?.(previous)
  freeze?.(value)
  if (!Array.isArray(container)) {
    path.push(keyStep(container, key))
    diff.values(previous, value, path, findChild(node, key))
  } else if (previous !== ABSENT && value !== ABSENT && isSameRow(previous, value, node)) {
    enterItem(route, edit, container, (key) => readKey(value, key) === readKey(previous, key))
    diff.values(previous, value, path, findChild(node, key))
  } else {
    if (previous !== ABSENT) describeItem(route, 'remove', edit, container)
    if (value !== ABSENT) describeItem(route, 'insert', edit, container)
  }
  route.hints?.forEach(([depth, hint]) => addHint(diff.changes, depth, hint))
  return diff
}

function describeItem(
  { diff, path }: Route,
  type: 'insert' | 'remove',
  { node, key, previous, value }: KeyWrite,
  list: unknown[],
): void {
  const index = key as number
  const item = type === 'insert' ? value : previous
  const change = itemChange(type, { path, node }, { item, index, lead: list[index - 1] })
  diff.changes.push(change)
  const step = change.path.at(-1)
  if (!isRow(step) || diff.byPosition) return
  const count = KeyedIndex.of(node, step.by).positionsIn(list).count(step.id)
  noteTwins(change, count - Number(value !== ABSENT && readKey(value, step.by) === step.id))
}

import { hasKey, hasRoom, isObject, readKey, withKey } from '../container.js'
import { insertAt, look } from '../edits/insert.js'
import { removeTargets } from '../edits/remove.js'
import { propertyKey, type Handle } from '../graph/handle.js'
import { findRow } from '../tree/positions.js'
import type { Writable } from '../types/handles.js'
import { handleOf } from '../unwrap.js'
import { isRow, keyOf, type Change, type Path, type Place, type Step } from './changes.js'
import { sameData } from './same-data.js'
import { transaction } from './transaction.js'

type Of<Type> = Change & { type: Type }

export interface ApplyOptions {
  /** Skips a change whose target has been written since, so that the later write stays. */
  ifUnchanged?: boolean
}

/**
 * Makes recorded changes under `state`, in one transaction. Rows are found by id, wherever they are
 * now. Returns the changes that it skipped because their target is gone.
 *
 * @example
 * onCommit(original, ({ changes }) => applyChanges(copy, changes))
 */
export function applyChanges<T>(
  state: Writable<T>,
  changes: readonly Change[],
  { ifUnchanged = false }: ApplyOptions = {},
): Change[] {
  const handle = handleOf(state)
  return transaction(() => changes.filter((change) => !apply(handle, change, ifUnchanged)))
}

function apply(root: Handle, change: Change, ifUnchanged: boolean): boolean {
  const { path } = change
  if (change.type === 'reorder') return reorder(follow(root, path), change)
  if (!path.length) return change.type === 'set' && set(root, change, ifUnchanged)
  const parent = follow(root, path.slice(0, -1))
  const container = parent && look(parent)
  if (!parent || !isObject(container)) return false
  const step = path.at(-1)!

  switch (change.type) {
    case 'insert': {
      if (!Array.isArray(container)) return false
      if (ifUnchanged && isRow(step) && keyIn(container, step) !== -1) return false
      insertAt(parent, indexOf(container, change.at), change.value)
      return true
    }
    case 'remove':
    case 'move':
      return Array.isArray(container) && takeOut(parent, container, change)
    default:
      return writeMember(parent, container, change, ifUnchanged)
  }
}

/** The key that a step leads to now: -1 for a row that is gone, or a step of the wrong kind. */
function keyIn(container: unknown, step: Step): unknown {
  if (isRow(step)) {
    const isThere = Array.isArray(container) && readKey(container[step.index], step.by) === step.id
    return isThere ? step.index : findRow(container, step.by, step.id)
  }
  return typeof step === 'object' ? step.key : propertyKey(step)
}

function fits(container: unknown, step: Step): boolean {
  if (isRow(step)) return Array.isArray(container)
  return container instanceof Map === (typeof step === 'object')
}

function follow(root: Handle, path: Path): Handle | undefined {
  let handle = root
  for (const step of path) {
    const container = look(handle)
    const key = keyIn(container, step)
    if (!fits(container, step) || !hasRoom(container, key)) return undefined
    handle = handle.child(key)
  }
  return handle
}

function indexOf(list: unknown[], { index, after }: Place): number {
  const lead = after ? (keyIn(list, after) as number) : -1
  return lead < 0 ? Math.min(index, list.length) : lead + 1
}

function set(target: Handle, change: Of<'set'>, ifUnchanged: boolean): boolean {
  if (ifUnchanged && !sameData(change.previous, look(target))) return false
  target.replace(change.value)
  return true
}

function writeMember(
  parent: Handle,
  container: object,
  change: Of<'set' | 'add' | 'delete'>,
  ifUnchanged: boolean,
): boolean {
  const step = change.path.at(-1)!
  const key = keyIn(container, step)
  if (!fits(container, step) || !hasRoom(container, key)) return false
  const target = parent.child(key)
  const exists = hasKey(container, key)
  if (change.type === 'set') return set(target, change, ifUnchanged)
  if (Array.isArray(container)) return false
  if (change.type === 'delete') {
    if (!exists || (ifUnchanged && isOverwritten(change.value, look(target)))) return false
    removeTargets(target)
  } else if (exists && ifUnchanged) return false
  // Through a handle, `undefined` where there is no key is the same value, and no write.
  else if (change.value === undefined)
    parent.modify((whole) => withKey(whole as object, key, undefined))
  else target.replace(change.value)
  return true
}

/** A record's entry is a row too: edits inside it do not save it from being taken back. */
function isOverwritten(added: unknown, present: unknown): boolean {
  return !(isObject(added) && isObject(present)) && !Object.is(added, present)
}

function takeOut(parent: Handle, list: unknown[], change: Change): boolean {
  const step = change.path.at(-1)!
  let index = keyIn(list, step) as number
  // An item without an id is known by its value.
  if (!isRow(step) && change.type === 'remove') {
    const matches = (item: unknown): boolean => sameData(change.value, item)
    if (!hasRoom(list, keyOf(step)) || !matches(list[index])) index = list.findIndex(matches)
  }
  if (!hasRoom(list, index)) return false
  const item = parent.child(index)
  const value = item.peek()
  removeTargets(item)
  if (change.type === 'move') insertAt(parent, indexOf(look(parent) as unknown[], change.to), value)
  return true
}

function reorder(list: Handle | undefined, { by, ids }: Of<'reorder'>): boolean {
  if (!list || !Array.isArray(look(list))) return false
  const ranks = new Map<unknown, number>(ids.map((id, rank) => [id, rank]))
  const rankOf = (row: unknown): number | undefined => ranks.get(readKey(row, by))
  list.modify((value) => {
    const rows = value as unknown[]
    const sorted = rows
      .filter((row) => rankOf(row) !== undefined)
      .sort((a, b) => rankOf(a)! - rankOf(b)!)
    let next = 0
    return rows.map((row) => (rankOf(row) === undefined ? row : sorted[next++]))
  })
  return true
}

import { hasKey, hasRoom, isObject, readKey, withKey } from '../container.js'
import { insertAt, look } from '../edits/insert.js'
import { removeTargets } from '../edits/remove.js'
import type { Handle } from '../graph/handle.js'
import type { MaybeState } from '../types/handles.js'
import { handleOf } from '../unwrap.js'
import { isRow, type Change, type RowStep } from './changes.js'
import { follow, keyIn, leadsSomewhere, positionOf } from './follow-path.js'
import { sameData } from '../compare/same-data.js'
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
  state: MaybeState<T>,
  changes: readonly Change[],
  { ifUnchanged = false }: ApplyOptions = {},
): Change[] {
  const handle = handleOf(state)
  const applier = new Applier(ifUnchanged)
  return transaction(() => changes.filter((change) => !applier.apply(handle, change)))
}

/** Applies one series of changes, which may span stores. */
export class Applier {
  readonly #ifUnchanged: boolean
  /** Rows that a change removed, or found gone. A later change that inserts one is moving it. */
  readonly #taken = new Map<unknown, { row: unknown } | undefined>()
  /** The ids in each list that was inserted into, so that many inserts need not each search it. */
  readonly #ids = new WeakMap<unknown[], { by: PropertyKey; ids: Set<unknown> }>()

  constructor(ifUnchanged: boolean) {
    this.#ifUnchanged = ifUnchanged
  }

  /** False if the change was skipped. */
  apply(root: Handle, change: Change): boolean {
    const { path } = change
    if (change.type === 'reorder') return reorder(follow(root, path), change)
    if (!path.length) return change.type === 'set' && this.#set(root, change)
    // Noted first, for the case that its whole list is gone.
    if (change.type === 'remove' && this.#ifUnchanged && isRow(path.at(-1))) {
      this.#taken.set(change.value, undefined)
    }
    const parent = follow(root, path.slice(0, -1))
    const container = parent && look(parent)
    if (!parent || !isObject(container)) return false

    switch (change.type) {
      case 'insert':
        return Array.isArray(container) && this.#insert(parent, container, change as Of<'insert'>)
      case 'remove':
      case 'move':
        return Array.isArray(container) && this.#takeOut(parent, container, change)
      default:
        return this.#writeMember(parent, container, change)
    }
  }

  #set(target: Handle, change: Of<'set'>): boolean {
    if (this.#ifUnchanged && !sameData(change.previous, look(target))) return false
    target.replace(change.value)
    return true
  }

  #writeMember(parent: Handle, container: object, change: Of<'set' | 'add' | 'delete'>): boolean {
    const step = change.path.at(-1)!
    const key = keyIn(container, step)
    if (!leadsSomewhere(container, step, key)) return false
    const target = parent.child(key)
    if (change.type === 'set') return this.#set(target, change)
    if (Array.isArray(container)) return false
    const exists = hasKey(container, key)
    if (change.type === 'delete') {
      if (!exists || (this.#ifUnchanged && isOverwritten(change.value, look(target)))) return false
      removeTargets(target)
      return true
    }
    if (exists && this.#ifUnchanged) return false
    // Through a handle, `undefined` where there is no key is the same value, and no write.
    if (change.value !== undefined) target.replace(change.value)
    else parent.modify((whole) => withKey(whole as object, key, undefined))
    return true
  }

  #insert(parent: Handle, list: unknown[], { path, at, value }: Of<'insert'>): boolean {
    const step = path.at(-1)
    if (this.#ifUnchanged && isRow(step)) {
      // A moved row goes back as it is now, and not at all if it has gone elsewhere since.
      const taken = this.#taken.has(value) ? this.#taken.get(value) : { row: value }
      const ids = this.#idsIn(list, step)
      if (!taken || ids.has(step.id)) return false
      insertAt(parent, positionOf(list, at), taken.row)
      this.#taken.delete(value)
      if (look(parent) === list) ids.add(step.id)
    } else insertAt(parent, positionOf(list, at), value)
    return true
  }

  #idsIn(list: unknown[], { by }: RowStep): Set<unknown> {
    if (this.#ids.get(list)?.by !== by) {
      this.#ids.set(list, { by, ids: new Set(list.map((row) => readKey(row, by))) })
    }
    return this.#ids.get(list)!.ids
  }

  #takeOut(parent: Handle, list: unknown[], change: Change): boolean {
    const step = change.path.at(-1)!
    let index = keyIn(list, step) as number
    // An item without an id is known by its value.
    if (!isRow(step) && change.type === 'remove') {
      const matches = (item: unknown): boolean => sameData(change.value, item)
      if (!hasRoom(list, index) || !matches(list[index])) index = list.findIndex(matches)
    }
    if (!hasRoom(list, index)) return false
    const item = parent.child(index)
    const row = item.peek()
    removeTargets(item)
    if (change.type === 'move')
      insertAt(parent, positionOf(look(parent) as unknown[], change.to), row)
    else if (change.type === 'remove') {
      const known = this.#ids.get(list)
      if (known && look(parent) === list) known.ids.delete(readKey(row, known.by))
      if (this.#taken.has(change.value)) this.#taken.set(change.value, { row })
    }
    return true
  }
}

/** A record's entry is a row too: edits inside it do not save it from being taken back. */
function isOverwritten(added: unknown, present: unknown): boolean {
  return !(isObject(added) && isObject(present)) && !Object.is(added, present)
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

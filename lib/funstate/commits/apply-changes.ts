import { sameData } from '../compare/same-data.js'
import { look } from '../edits/insert.js'
import { removeTargets } from '../edits/remove.js'
import type { Handle } from '../graph/handle.js'
import { handleOf } from '../graph/unwrap.js'
import { authorOf, writeAs } from '../transactions/authors.js'
import { isRow, keyOf, type Change, type ItemChange } from '../transactions/changes.js'
import { transaction } from '../transactions/transaction.js'
import type { MaybeState } from '../types/handles.js'
import { ABSENT, hasRoom, isObject, memberOf, readKey, withKey } from '../values/container.js'
import { createdAs, withoutMembers } from './created.js'
import { findItem, findPlace } from './find-item.js'
import { ItemApplier } from './item-applier.js'
import { ListEditors } from './list-editor.js'
import { isMergeable, mergeValues } from './merge-values.js'

type Of<Type> = Change & { type: Type }

export interface ApplyOptions {
  /** Skips a change whose target has been written since, so that the later write stays. */
  ifUnchanged?: boolean
}

/**
 * What happens where the state is not the one that a change was recorded in. With `overwrite` the
 * change is made as it stands. The others keep what they can of both sides, and differ in who wins
 * where that is impossible: the change in `merge`, the state in `yield`.
 */
export type Policy = 'overwrite' | 'merge' | 'yield'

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
  return applyWithPolicy(state, changes, ifUnchanged ? 'yield' : 'overwrite')
}

/** `applyChanges`, with any policy. */
export function applyWithPolicy(
  state: object,
  changes: readonly Change[],
  policy: Policy,
): Change[] {
  const applier = new Applier(handleOf(state), policy)
  return transaction(() => {
    const skipped: Change[] = []
    for (let next = 0; next < changes.length;) {
      const author = authorOf(changes[next]!)
      writeAs(author, () => {
        for (; next < changes.length && authorOf(changes[next]!) === author; next++) {
          if (!applier.apply(changes[next]!)) skipped.push(changes[next]!)
        }
        applier.lists.saveBelow()
      })
    }
    return skipped
  })
}

/** Writes `value` under `key`, or takes the key out for `ABSENT`. */
export function writeMember(parent: Handle, key: unknown, value: unknown): void {
  const target = parent.child(key)
  if (value === ABSENT) removeTargets(target)
  // Through a handle, `undefined` where there is no key is the same value, and no write.
  else if (value !== undefined || look(target) !== undefined) target.replace(value)
  else if (memberOf(look(parent) as object, key) === ABSENT) {
    parent.modify((whole) => withKey(whole as object, key, undefined))
  }
}

/** Applies one series of changes. */
class Applier {
  readonly lists = new ListEditors()
  readonly #root: Handle
  readonly #policy: Policy
  #items: ItemApplier | undefined

  constructor(root: Handle, policy: Policy) {
    this.#root = root
    this.#policy = policy
  }

  /** False if the change was skipped. */
  apply(change: Change): boolean {
    const { path } = change
    if (change.type === 'reorder') return this.#reorder(change)
    if (!path.length) return change.type === 'set' && this.#write(this.#root, change)
    const parent = this.#follow(change, path.length - 1)
    if (change.type === 'set' || change.type === 'add' || change.type === 'delete') {
      return parent !== undefined && this.#writeIn(parent, change)
    }
    const list = parent && Array.isArray(look(parent)) ? this.lists.of(parent) : undefined
    if (list) this.lists.saveBelow(parent)
    if (change.type !== 'move') {
      const items = (this.#items ??= new ItemApplier(this.#policy))
      return items.apply(list, change as ItemChange)
    }
    const from = list ? findItem(list, change, path.length - 1) : -1
    if (!list || from < 0) return false
    const row = list.remove(from)
    list.insert(findPlace(list, change.to), row)
    return true
  }

  /** The key that step `at` stands for in the container at `parent`, or `ABSENT`. */
  #keyIn(parent: Handle, change: Change, at: number): unknown {
    const step = change.path[at]!
    const container = look(parent)
    if (Array.isArray(container)) {
      const list = this.lists.of(parent)
      // Only a `set` looks inside the items to tell which is meant.
      if (change.type === 'set') this.lists.saveBelow(parent)
      list.save()
      const position = findItem(list, change, at)
      return position < 0 ? ABSENT : position
    }
    const fits = !isRow(step) && container instanceof Map === (typeof step === 'object')
    return fits && hasRoom(container, keyOf(step)) ? keyOf(step) : ABSENT
  }

  #follow(change: Change, steps: number): Handle | undefined {
    let handle = this.#root
    for (let at = 0; at < steps; at++) {
      const key = this.#keyIn(handle, change, at)
      if (key === ABSENT) return undefined
      handle = handle.child(key)
    }
    return handle
  }

  #writeIn(parent: Handle, change: Of<'set' | 'add' | 'delete'>): boolean {
    const key = this.#keyIn(parent, change, change.path.length - 1)
    const container = look(parent) as object
    if (Array.isArray(container) && change.type !== 'set') return false
    if (key === ABSENT) return Array.isArray(container) && this.#addInstead(parent, change)
    const target = parent.child(key)
    if (change.type === 'set') return this.#write(target, change)

    this.lists.save(target)
    const present = memberOf(look(parent) as object, key)
    if (change.type === 'delete') {
      if (present === ABSENT) return false
      if (this.#policy === 'yield' && !sameData(present, change.value)) {
        if (this.#takeOwnMembers(target, ABSENT, change.value)) return true
        // A record's entry is a row too: edits inside it do not save it from being taken back.
        if (!isObject(present) || !isObject(change.value)) return false
      }
      writeMember(parent, key, ABSENT)
    } else if (present === ABSENT) writeMember(parent, key, change.value)
    else return this.#write(target, { previous: ABSENT, value: change.value })
    return true
  }

  /** A number or text that replaced one which has gone meanwhile is a new item. */
  #addInstead(parent: Handle, { path, value, hints }: Of<'set' | 'add' | 'delete'>): boolean {
    if (this.#policy !== 'merge' || isObject(value) || !hints) return false
    const list = this.lists.of(parent)
    list.insert(Math.min(path.at(-1) as number, list.length), value)
    return true
  }

  #write(target: Handle, { previous, value }: { previous: unknown; value: unknown }): boolean {
    this.lists.save(target)
    if (this.#policy === 'overwrite' || sameData(previous, look(target))) target.replace(value)
    else if (this.#policy === 'merge')
      target.modify((present) => mergeValues(previous, value, present))
    else if (!isMergeable(previous, value, look(target)))
      return this.#takeOwnMembers(target, value, previous)
    else target.modify((present) => mergeValues(previous, present, value))
    return true
  }

  /**
   * In place of going from the collection `made` back to `nothing`, takes out just what that held.
   * False if it is no collection, or if nothing would be left.
   */
  #takeOwnMembers(target: Handle, nothing: unknown, made: unknown): boolean {
    const empty = createdAs(nothing, made)
    const rest = empty && withoutMembers(made as object, target.peek())
    if (!empty || sameData(rest, empty)) return false
    target.replace(rest)
    return true
  }

  #reorder(change: Of<'reorder'>): boolean {
    const list = this.#follow(change, change.path.length)
    if (!list || !Array.isArray(look(list))) return false
    this.lists.save(list)
    const ranks = new Map<unknown, number>(change.ids.map((id, rank) => [id, rank]))
    const rankOf = (row: unknown): number | undefined => ranks.get(readKey(row, change.by))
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
}

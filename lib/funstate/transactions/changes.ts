import type { Id } from '../compare/row-id.js'
import { propertyKey } from '../graph/handle.js'
import { authorOf, sign } from './authors.js'

/** A list item that has an id. `index` is where it stood, and the first place to look for it. */
export interface RowStep {
  readonly by: PropertyKey
  readonly id: Id
  readonly index: number
}

/** One step of a path: a property, a position in a list, a row, or the key of a Map. */
export type PathStep = PropertyKey | RowStep | { readonly key: unknown }

export type Path = readonly PathStep[]

/** A place in a list. `after` is the row before it, if that has an id, and outranks `index`. */
export interface ListPlace {
  readonly index: number
  readonly after?: RowStep
}

/** What an item without an id looked like, by which a change finds it after others have shifted it. */
export interface ItemHint {
  /** How many steps of the path come after the one to this item. */
  readonly below: number
  /** The length of its list. */
  readonly length: number
  /** Some fields that the change leaves as they are, with long text cut short. */
  readonly fields: readonly (readonly [string, unknown])[]
}

interface Located {
  readonly path: Path
  /** One for each item that the path goes through or writes, if that has no id or may share it. */
  readonly hints?: readonly ItemHint[]
}

export interface ItemChange extends Located {
  readonly type: 'insert' | 'remove'
  readonly value: unknown
  readonly at: ListPlace
  /** How many other rows of the list have this row's id, if any do. */
  readonly twins?: number
}

/**
 * One change, at a path from the handle that was observed. Changes apply in order, so a position
 * is the one at that moment. `add` and `delete` are of keys; `insert`, `remove` and `move` are of
 * list items. In `reorder`, the rows with these ids trade places, to stand in this order.
 */
export type Change =
  | (Located & { readonly type: 'set'; readonly value: unknown; readonly previous: unknown })
  | (Located & { readonly type: 'add' | 'delete'; readonly value: unknown })
  | ItemChange
  | (Located & { readonly type: 'move'; readonly from: ListPlace; readonly to: ListPlace })
  | (Located & {
      readonly type: 'reorder'
      readonly by: PropertyKey
      readonly ids: readonly Id[]
      readonly previous: readonly Id[]
    })

export interface Cause {
  /** The label of the transaction or action, such as `todos/add`. */
  readonly label: string | undefined
  /** `'local'`, or whatever the transaction named as the source of its writes. */
  readonly origin: string
}

/** The changes that one transaction, or one write outside any, made under a handle. */
export interface Commit extends Cause {
  readonly changes: readonly Change[]
  /** The changes that take these back. They are worked out when first asked for. */
  readonly inverse: readonly Change[]
}

export class Committed implements Commit {
  readonly label: string | undefined
  readonly origin: string
  readonly changes: readonly Change[]
  #inverse: readonly Change[] | undefined

  constructor({ label, origin }: Cause, changes: readonly Change[]) {
    this.label = label
    this.origin = origin
    this.changes = changes
  }

  get inverse(): readonly Change[] {
    return (this.#inverse ??= invertChanges(this.changes))
  }
}

const OPPOSITE = { add: 'delete', delete: 'add', insert: 'remove', remove: 'insert' } as const

/**
 * The changes that take `changes` back.
 *
 * @example
 * applyChanges(state, invertChanges(history.pop()))
 */
export function invertChanges(changes: readonly Change[]): Change[] {
  return changes.map((change) => sign(invert(change), authorOf(change))).reverse()
}

function invert(change: Change): Change {
  switch (change.type) {
    case 'set':
      return { ...change, value: change.previous, previous: change.value }
    case 'reorder':
      return { ...change, ids: change.previous, previous: change.ids }
    case 'move':
      return move(change, change.to, change.from)
    default:
      return { ...change, type: OPPOSITE[change.type] } as Change
  }
}

/** The move of the row at the end of `path`, which stands at `from`. */
export function move({ path, hints }: Located, from: ListPlace, to: ListPlace): Change {
  const row = { ...(path.at(-1) as RowStep), index: from.index }
  return { type: 'move', path: [...path.slice(0, -1), row], from, to, ...(hints && { hints }) }
}

export function isRow(step: PathStep | undefined): step is RowStep {
  return typeof step === 'object' && 'by' in step
}

/** Adds a change to a commit. A row that is taken out and put back in the same list has moved. */
export function append(changes: Change[], change: Change): void {
  const last = changes.at(-1)
  const moved =
    change.type === 'insert' &&
    last?.type === 'remove' &&
    last.value === change.value &&
    isRow(last.path.at(-1)) &&
    authorOf(last) === authorOf(change) &&
    sameList(last.path, change.path)
  if (moved) changes[changes.length - 1] = sign(move(last, last.at, change.at), authorOf(last))
  else changes.push(change)
}

function sameList(a: Path, b: Path): boolean {
  return a.length === b.length && a.slice(0, -1).every((step, i) => keyOf(step) === keyOf(b[i]!))
}

/** The key that a step stood for when it was recorded. */
export function keyOf(step: PathStep): unknown {
  if (typeof step !== 'object') return propertyKey(step)
  return isRow(step) ? step.index : step.key
}

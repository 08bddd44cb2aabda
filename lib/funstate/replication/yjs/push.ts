// From the state to the document.
import type * as Y from 'yjs'
import { fieldOf, type Fields } from '../../addon-kit/data/shapes.js'
import { applyChanges, funState, type Change, type PathStep } from '../../index.js'
import { isObject, isPlain } from '../../internal.js'
import { isWritten, writeDefaultContainer, writeOutgoingDefault } from './defaults.js'
import { sourceOf } from './duplicates.js'
import { Row } from './elements.js'
import { setKey } from './items.js'
import type { ListView } from './list-view.js'
import { MapView } from './map-view.js'
import type { Mirror, View } from './mirror.js'
import { holdsParts, idIn, isContainer } from './values.js'

/** There are no Maps in the state and no symbols, so a step is a property or a position. */
function keyOf(step: PathStep): string | number {
  return typeof step === 'object' && 'index' in step ? step.index : (step as string | number)
}

/** Plain JSON that another program wrote, or a Uint8Array, can only be replaced as a whole. */
function editedCopy(value: unknown, change: Change, depth: number): unknown {
  const scratch = funState(value)
  applyChanges(scratch, [{ ...change, path: change.path.slice(depth) }])
  return scratch.peek()
}

/** Makes the changes of one commit in the document, by their indexes. */
class Push {
  readonly #mirror: Mirror
  readonly #transaction: Y.Transaction
  /** The removed rows, by value. An insert of the same value, before or after, makes that a move. */
  readonly #taken = new Map<unknown, Row[]>()
  readonly #inserted: [value: unknown, row: Row][] = []

  constructor(mirror: Mirror, transaction: Y.Transaction) {
    this.#mirror = mirror
    this.#transaction = transaction
  }

  /** False, with the data unchanged, if the document no longer has what the path led through. */
  apply(change: Change): boolean {
    const { path } = change
    const last = change.type === 'reorder' ? path.length : path.length - 1
    let view: View = this.#mirror.root
    for (let depth = 0; depth < last; depth++) {
      const key = keyOf(path[depth]!)
      if (view instanceof MapView) {
        const child = this.#enterKey(view, String(key))
        if (!child) return this.#editPlainKey(view, String(key), change, depth + 1)
        view = child
      } else {
        const row: Row | undefined = view.rowAt(key as number)
        if (!row) return false
        if (!row.view) {
          const value = editedCopy(row.content, change, depth + 1)
          this.#take(row, row)
          return this.#insert(view, key as number, value)
        }
        if (row.view.type._item!.deleted) return false
        this.#mirror.duplicates.separate(this.#transaction, row)
        view = row.view
      }
    }
    return view instanceof MapView ? this.#editMap(view, change) : this.#editList(view, change)
  }

  finish(): void {
    const { duplicates, unsettled } = this.#mirror
    if (this.#taken.size) this.#eraseTaken()
    duplicates.separateAll(this.#transaction)
    duplicates.resolve()
    for (const list of unsettled) list.tidy()
  }

  /** A value that was inserted too has moved, and its copy says where from. */
  #eraseTaken(): void {
    const { duplicates } = this.#mirror
    const transaction = this.#transaction
    // In the order of their clocks, in which Yjs splits its runs of plain values most cheaply.
    const removed = [...this.#taken.values()].flat().sort((a, b) => a.id.clock - b.id.clock)
    for (const [value, copy] of this.#inserted) {
      const rows = this.#taken.get(value) ?? []
      const at = rows.findLastIndex((row) => row !== copy)
      if (at >= 0) duplicates.setSource(transaction, copy, sourceOf(rows.splice(at, 1)[0]!))
    }
    for (const row of removed) if (!row.isDeleted) row.list.erase(transaction, row)
  }

  #enterKey(map: MapView, key: string): View | undefined {
    if (!isWritten(map.type, key) && holdsParts(fieldOf(map.defaults, key))) {
      writeDefaultContainer(this.#transaction, map, key)
      map.refresh(key)
    }
    const child = map.child(key)
    return child?.type._item!.deleted ? undefined : child
  }

  #editPlainKey(map: MapView, key: string, change: Change, depth: number): boolean {
    if (map.child(key) || isContainer(map.type.get(key))) return false
    const value = map.readKey(key)
    if (isObject(value)) this.#setKey(map, key, editedCopy(value, change, depth))
    return isObject(value)
  }

  #setKey(map: MapView, key: string, value: unknown): void {
    writeOutgoingDefault(this.#transaction, map, key)
    if (value !== undefined) setKey(this.#transaction, map.type, key, value)
    else {
      map.type.delete(key)
      // A deleted field is shown while a write over it is held back. Only another write ends that.
      if (map.readKey(key) !== undefined) setKey(this.#transaction, map.type, key, null)
      map.type.delete(key)
    }
    map.refresh(key)
    if (key === 'id' && map.holder instanceof Row) map.holder.list.review(map.holder)
  }

  #editMap(map: MapView, change: Change): boolean {
    const step = change.path.at(-1)
    if (change.type !== 'set' && change.type !== 'add' && change.type !== 'delete') return false
    const value = change.type === 'delete' ? undefined : change.value
    if (step !== undefined) this.#setKey(map, String(keyOf(step)), value)
    else if (isPlain(value)) {
      const keys = [...map.type.keys(), ...Object.keys({ ...(map.defaults as Fields), ...value })]
      for (const key of new Set(keys)) this.#setKey(map, key, fieldOf(value, key))
    }
    return true
  }

  #editList(list: ListView, change: Change): boolean {
    if (change.type === 'reorder') return this.#reorder(list, change)
    if (change.type === 'insert') return this.#insert(list, change.at.index, change.value)
    const index = keyOf(change.path.at(-1)!) as number
    const row = list.rowAt(index)
    if (!row || change.type === 'add' || change.type === 'delete') return false
    if (change.type === 'move') return this.#move(list, [row], [change.to.index])
    this.#take(row, change.type === 'set' ? change.previous : change.value)
    return change.type !== 'set' || this.#insert(list, index, change.value)
  }

  #reorder(list: ListView, { by, ids }: Change & { type: 'reorder' }): boolean {
    const wanted = new Set<unknown>(ids)
    const rows = new Map<unknown, Row>()
    const indexes: number[] = []
    list.rows.forEach((row, index) => {
      const id = idIn(row.content, by)
      if (!wanted.has(id)) return
      rows.set(id, row)
      indexes.push(index)
    })
    const isComplete = rows.size === ids.length && indexes.length === ids.length
    return (
      isComplete &&
      this.#move(
        list,
        ids.map((id) => rows.get(id)!),
        indexes,
      )
    )
  }

  /** `indexes` ascend, and are where the rows stand afterwards. */
  #move(list: ListView, rows: Row[], indexes: number[]): boolean {
    if (indexes.at(-1)! >= list.length) return false
    const values = rows.map((row) => (row.view ? row : row.read()))
    rows.forEach((row, at) => this.#take(row, values[at]))
    return values.every((value, at) => this.#insert(list, indexes[at]!, value))
  }

  #take(row: Row, value: unknown): void {
    this.#mirror.duplicates.separate(this.#transaction, row)
    row.list.take(row)
    if (!this.#taken.has(value)) this.#taken.set(value, [])
    this.#taken.get(value)!.push(row)
  }

  #insert(list: ListView, index: number, value: unknown): boolean {
    if (index > list.length) return false
    const taken = this.#taken.get(value)
    const last = taken?.at(-1)
    if (last?.view && last.list === list) list.putBack(this.#transaction, taken!.pop()!, index)
    else this.#inserted.push([value, list.insert(this.#transaction, index, value)])
    return true
  }
}

/**
 * Makes changes that were recorded on the state that `mirror` shows. Returns those that it could
 * not make, from the first whose path leads through something that has since been replaced.
 */
export function push(
  mirror: Mirror,
  transaction: Y.Transaction,
  changes: readonly Change[],
): readonly Change[] {
  const writer = new Push(mirror, transaction)
  const failed = changes.findIndex((change) => !writer.apply(change))
  writer.finish()
  return failed < 0 ? [] : changes.slice(failed)
}

// A Y.Array has no move, and deleting a row to insert it again would drop others' edits to it. So
// a row stays where it was inserted, and a marker, `{ $moved: address }`, says where it is shown.
import type { Change, ListPlace, PathStep } from '../../index.js'
import { fieldOf } from '../data/shapes.js'
import { addressOf, isContainer, isMap, type SharedList } from './values.js'

interface Row {
  readonly item: unknown
  /** Every slot that stands for it: its own, its markers, and other rows with its id. */
  slots: Slot[]
  place: Slot
}

/** One element of the Y.Array. A marker whose row was removed has no row. */
interface Slot {
  row?: Row | undefined
  readonly isMarker: boolean
}

export function idIn(item: unknown, by: PropertyKey = 'id'): string | number | undefined {
  const id = isMap(item) ? item.get(String(by)) : fieldOf(item, String(by))
  return typeof id === 'string' || typeof id === 'number' ? id : undefined
}

/** What is put where `row` is to be shown. A plain value has no edits to keep, and goes itself. */
function standIn({ item }: Row): unknown {
  return isContainer(item) ? { $moved: addressOf(item) } : item
}

/** The rows of a Y.Array as the state shows them. It is right until somebody else edits the array. */
export class ListView {
  readonly #list: SharedList
  readonly #slots: Slot[]
  readonly #rows: Row[]
  readonly #byId = new Map<unknown, Row>()
  #isSpent = false
  /** A run of slots that the Y.Array still has. Deleted one by one, a long run takes quadratic time. */
  #doomed = { at: 0, length: 0 }

  constructor(list: SharedList) {
    const items = list.toArray()
    this.#list = list
    this.#slots = items.map((item) => ({ isMarker: fieldOf(item, '$moved') !== undefined }))
    this.#slots.forEach((slot, at) => slot.isMarker || this.#claim(slot, items[at]))
    if (this.#slots.some((slot) => slot.isMarker)) this.#followMarkers(items)
    this.#rows = this.#slots.filter((slot) => slot.row?.place === slot).map((slot) => slot.row!)
  }

  get isStale(): boolean {
    return this.#isSpent || this.#slots.length + this.#doomed.length !== this.#list.length
  }

  get items(): unknown[] {
    return this.#rows.map((row) => row.item)
  }

  itemAt(index: number): unknown {
    return this.#rows[index]?.item
  }

  /** False for the loser of two rows with one id. */
  shows(item: unknown): boolean {
    return this.#byId.get(idIn(item))?.item === item
  }

  /** The position that a step leads to, or -1. */
  indexOf(step: PathStep): number {
    if (typeof step !== 'object') return typeof step === 'number' && this.#rows[step] ? step : -1
    if (!('by' in step)) return -1
    const isIt = (row: Row | undefined): boolean => idIn(row?.item, step.by) === step.id
    if (isIt(this.#rows[step.index])) return step.index
    return step.by === 'id' && !this.#byId.has(step.id) ? -1 : this.#rows.findIndex(isIt)
  }

  positionOf({ index, after }: ListPlace): number {
    const lead = after ? this.indexOf(after) : -1
    return lead < 0 ? Math.min(index, this.#rows.length) : lead + 1
  }

  insert(index: number, item: unknown): void {
    const slot = this.#addSlot(index, item, false)
    this.#rows.splice(index, 0, this.#claim(slot, item))
  }

  remove(index: number): void {
    const row = this.#rows[index]!
    this.#byId.delete(idIn(row.item))
    this.#dropSlots(index, () => true)
  }

  move(index: number, to: ListPlace): void {
    const row = this.#rows[index]!
    const isShared = isContainer(row.item)
    this.#dropSlots(index, (slot) => slot.isMarker || !isShared)
    const position = this.positionOf(to)
    row.place = Object.assign(this.#addSlot(position, standIn(row), isShared), { row })
    row.slots.push(row.place)
    this.#rows.splice(position, 0, row)
  }

  reorder({ by, ids }: Change & { type: 'reorder' }): void {
    this.flush()
    const ranks = new Map<unknown, number>(ids.map((id, rank) => [id, rank]))
    const rankOf = (row: Row): number | undefined => ranks.get(idIn(row.item, by))
    const moving = this.#rows.filter((row) => rankOf(row) !== undefined)
    const arriving = moving.sort((a, b) => rankOf(a)! - rankOf(b)!)
    // From the end, so that the positions still to be visited stay as they are.
    for (let at = this.#slots.length; at--;) {
      const slot = this.#slots[at]!
      const { row } = slot
      if (!row || rankOf(row) === undefined) continue
      if (slot.isMarker || !isContainer(row.item)) this.#list.delete(at)
      if (row.place === slot) this.#list.insert(at, [standIn(arriving.pop()!)])
    }
    this.#isSpent = true
  }

  /** Finishes the removals. It must be called before the Yjs transaction ends. */
  flush(): void {
    const { at, length } = this.#doomed
    if (length) this.#list.delete(at, length)
    this.#doomed = { at: 0, length: 0 }
  }

  /** Gives `slot` to a new row, or to the row that has this id already. */
  #claim(slot: Slot, item: unknown): Row {
    const id = idIn(item)
    const row = (slot.row = this.#byId.get(id) ?? { item, slots: [], place: slot })
    if (id !== undefined) this.#byId.set(id, row)
    row.slots.push(slot)
    return row
  }

  /** Of several markers for one row, which two clients may have made at once, the last counts. */
  #followMarkers(items: readonly unknown[]): void {
    const rows = new Map<unknown, Row | undefined>()
    items.forEach(
      (item, at) => isContainer(item) && rows.set(addressOf(item), this.#slots[at]!.row),
    )
    this.#slots.forEach((slot, at) => {
      const row = slot.isMarker ? rows.get(fieldOf(items[at], '$moved')) : undefined
      if (!row) return
      slot.row = row
      row.slots.push((row.place = slot))
    })
  }

  #find(slot: Slot, guess: number): number {
    return this.#slots[guess] === slot ? guess : this.#slots.indexOf(slot)
  }

  #addSlot(index: number, item: unknown, isMarker: boolean): Slot {
    const at = index && this.#find(this.#rows[index - 1]!.place, index - 1) + 1
    const slot = { isMarker }
    this.flush()
    this.#list.insert(at, [item])
    this.#slots.splice(at, 0, slot)
    return slot
  }

  /** Takes the row at `index` out of the order, and deletes those of its slots that match. */
  #dropSlots(index: number, matches: (slot: Slot) => boolean): void {
    const [row] = this.#rows.splice(index, 1) as [Row]
    for (const slot of row.slots.filter(matches)) {
      const at = this.#find(slot, index)
      if (at !== this.#doomed.at - 1) this.flush()
      this.#doomed = { at, length: this.#doomed.length + 1 }
      this.#slots.splice(at, 1)
    }
    row.slots = row.slots.filter((slot) => !matches(slot))
  }
}

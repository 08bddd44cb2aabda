// A Y.Array has no move, and deleting a row to insert it again would drop others' edits to it. So
// a row stays where it was inserted, and a marker, `{ $moved: name }`, says where it is shown. The
// name is the row's address when it first moved. The row keeps that in a note, because a
// Y.UndoManager restores an item as a copy with another address.
import * as Y from 'yjs'
import { fieldOf } from '../../addon-kit/data/shapes.js'
import { CountedList } from './counted-list.js'
import { ListElement, Row } from './elements.js'
import { contentIn, deleteElement, eachItem, insertContent, insertValue } from './items.js'
import type { ClockRange } from './items.js'
import type { Holder } from './map-view.js'
import type { Mirror } from './mirror.js'
import { MultiMap } from './multi-map.js'
import { deleteNote, readNote, writeNote } from './notes.js'
import { addressOf, isContainer, type SharedList } from './values.js'

/** How the shown rows changed: from their old indexes, last first, and to their new, in order. */
export interface Shift {
  readonly removed: readonly { row: Row; index: number }[]
  readonly added: readonly { row: Row; index: number }[]
}

/** A Y.Array as the state shows it. Its indexes are the state's, even while the array is ahead. */
export class ListView {
  readonly type: SharedList
  readonly holder: Holder
  readonly #mirror: Mirror
  readonly #elements = new CountedList<ListElement>()
  readonly #byClient = new Map<number, Map<number, ListElement>>()
  /** The markers and the named rows. */
  readonly #byName = new MultiMap<string, ListElement>()
  /** Deleted elements, and rows that may belong elsewhere than they are shown. */
  readonly #unsettled = new Set<ListElement>()

  constructor(mirror: Mirror, type: SharedList, holder: Holder) {
    this.#mirror = mirror
    this.type = type
    this.holder = holder
  }

  load(): void {
    let last: ListElement | undefined
    for (let item = this.type._start; item; item = item.right) {
      if (item.deleted || !item.countable) continue
      const { client, clock } = item.id
      for (const [offset, content] of item.content.getContent().entries()) {
        last = this.#add(Y.createID(client, clock + offset), content, last)
      }
    }
    for (const row of this.#unsettled) this.#show(row as Row, this.#placeFor(row as Row))
    this.#unsettled.clear()
    this.#mirror.unsettled.delete(this)
  }

  get length(): number {
    return this.#elements.length
  }

  get rows(): Row[] {
    return this.#elements.toArray().flatMap((element) => element.shows ?? [])
  }

  rowAt(index: number): Row | undefined {
    return this.#elements.at(index)?.shows
  }

  rowByAddress(address: string): Row | undefined {
    const [client, clock] = address.split(':').map(Number)
    const element = this.#byClient.get(client!)?.get(clock!)
    return element instanceof Row ? element : undefined
  }

  indexOf(row: Row): number {
    return this.#elements.indexOf(row.place!)
  }

  /** Orders the elements as the Y.Array does. */
  rankOf(element: ListElement): number {
    return this.#elements.rankOf(element)
  }

  read(): unknown[] {
    this.settle()
    const values = []
    for (const row of this.rows) values.push(row.read())
    return values
  }

  /** Learns of elements that were added to the Y.Array. */
  adopt(range: ClockRange): void {
    eachItem(this.type.doc!, range, (found) => {
      if (found.deleted || !found.countable || found.parent !== this.type) return
      const end = Math.min(found.length, range.end - found.id.clock)
      const fresh: [Y.ID, unknown][] = []
      let lead: ListElement | undefined
      for (let item: Y.Item | null = found; item && !lead; item = item.left) {
        if (item.deleted || !item.countable) continue
        const { client, clock } = item.id
        for (let at = item === found ? end : item.length; at-- && !lead;) {
          lead = this.#byClient.get(client)?.get(clock + at)
          if (!lead) fresh.push([Y.createID(client, clock + at), item.content.getContent()[at]])
        }
      }
      for (const [id, content] of fresh.reverse()) lead = this.#add(id, content, lead)
    })
  }

  /** Learns of elements that were deleted from the Y.Array. */
  discard({ client, start, end }: ClockRange): void {
    const elements = this.#byClient.get(client)
    for (let clock = start; elements && clock < end; clock++) {
      const element = elements.get(clock)
      if (element) this.#drop(element)
    }
  }

  /** Learns that a row's notes or fields may have changed. */
  review(row: Row): void {
    if (row.isDeleted) return
    const name = row.view && readNote(row.view.type, 'name')
    if (name !== row.name) this.#rename(row, name)
    this.#mirror.duplicates.regroup(row)
  }

  unsettle(element: ListElement): void {
    this.#unsettled.add(element)
    this.#mirror.unsettled.add(this)
  }

  /** Shows each row where it now belongs. The state must follow. */
  settle(): Shift {
    const elements = [...this.#unsettled]
    this.#unsettled.clear()
    this.#mirror.unsettled.delete(this)
    const moves = elements
      .filter((element) => element instanceof Row)
      .map((row) => ({ row, place: this.#placeFor(row) }))
      .filter(({ row, place }) => place !== row.place)
    const shown = (): Shift['added'] =>
      moves
        .flatMap(({ row }) => (row.place ? { row, index: this.indexOf(row) } : []))
        .sort((a, b) => a.index - b.index)
    const removed = [...shown()].reverse()
    for (const { row } of moves) this.#show(row, undefined)
    for (const { row, place } of moves) this.#show(row, place)
    for (const element of elements) if (element.isDeleted) this.#elements.delete(element)
    return { removed, added: shown() }
  }

  /** Settles what needs no change to the state, as is all after this client's own edits. */
  tidy(): void {
    for (const element of this.#unsettled) {
      if (element instanceof Row ? element.place !== this.#placeFor(element) : element.shows)
        continue
      this.#unsettled.delete(element)
      if (element.isDeleted) this.#elements.delete(element)
    }
    if (!this.#unsettled.size) this.#mirror.unsettled.delete(this)
  }

  insert(transaction: Y.Transaction, index: number, value: unknown): Row {
    const lead = this.#elements.at(index - 1)
    const item = insertValue(transaction, this.type, lead?.id, value)
    const row = this.#add(item.id, contentIn(item), lead) as Row
    this.#show(row, row)
    return row
  }

  /** Takes a row out of the order, to be put back or erased. */
  take(row: Row): void {
    this.#show(row, undefined)
  }

  /** Shows a container that was taken out at `index`, by means of a marker. */
  putBack(transaction: Y.Transaction, row: Row, index: number): void {
    this.#eraseMarkers(transaction, row)
    if (!row.name || this.#ownerOf(row.name) !== row) {
      writeNote(transaction, row.view!.type, 'name', addressOf(row.id))
      this.#rename(row, addressOf(row.id))
    }
    const lead = this.#elements.at(index - 1)
    const marker = { $moved: row.name }
    const { id } = insertContent(transaction, this.type, lead?.id, new Y.ContentAny([marker]))
    this.#show(row, this.#add(id, marker, lead))
  }

  erase(transaction: Y.Transaction, row: Row): void {
    this.take(row)
    this.#eraseMarkers(transaction, row)
    if (!row.view) deleteNote(transaction, this.type, addressOf(row.id))
    deleteElement(transaction, this.type, row.id)
    this.#drop(row)
  }

  close(): void {
    for (const element of this.#elements.toArray()) this.#release(element)
    this.#mirror.unsettled.delete(this)
  }

  #add(id: Y.ID, content: unknown, lead: ListElement | undefined): ListElement {
    const target = fieldOf(content, '$moved')
    const element = typeof target === 'string' ? new ListElement(id) : new Row(id, this, content)
    this.#elements.add(element, lead)
    if (!this.#byClient.has(id.client)) this.#byClient.set(id.client, new Map())
    this.#byClient.get(id.client)!.set(id.clock, element)
    if (element instanceof Row) {
      if (isContainer(content)) element.view = this.#mirror.open(content, element, undefined)
      this.unsettle(element)
      this.review(element)
    } else this.#rename(element, target as string)
    return element
  }

  #drop(element: ListElement): void {
    this.#byClient.get(element.id.client)!.delete(element.id.clock)
    this.#rename(element, undefined)
    this.#release(element)
    this.unsettle(element)
  }

  #release(element: ListElement): void {
    if (element.isDeleted) return
    element.isDeleted = true
    if (!(element instanceof Row)) return
    this.#mirror.duplicates.regroup(element)
    if (element.view) this.#mirror.close(element.view)
  }

  #rename(element: ListElement, name: string | undefined): void {
    if (element.name) this.#byName.delete(element.name, element)
    if (name) this.#byName.add(name, element)
    for (const affected of [element.name, name]) {
      if (affected) for (const row of this.#rowsNamed(affected)) this.unsettle(row)
    }
    element.name = name
    if (element instanceof Row) this.unsettle(element)
  }

  #rowsNamed(name: string): Row[] {
    const rows = this.#byName.get(name).filter((element) => element instanceof Row)
    const original = this.rowByAddress(name)
    return original?.view && !original.name ? [original, ...rows] : rows
  }

  /** Two clients may each have restored a row. The markers are then the first one's. */
  #ownerOf(name: string): Row | undefined {
    return this.#rowsNamed(name).sort((a, b) => this.rankOf(a) - this.rankOf(b))[0]
  }

  #markersOf(row: Row): ListElement[] {
    const name = row.name ?? addressOf(row.id)
    const markers = this.#byName.get(name).filter((element) => !(element instanceof Row))
    return markers.length && this.#ownerOf(name) === row ? markers : []
  }

  #eraseMarkers(transaction: Y.Transaction, row: Row): void {
    for (const marker of this.#markersOf(row)) {
      deleteElement(transaction, this.type, marker.id)
      this.#drop(marker)
    }
  }

  /** Of several markers for one row, which two clients may have made at once, the last counts. */
  #placeFor(row: Row): ListElement | undefined {
    if (row.isDeleted || row.isHidden) return undefined
    return this.#markersOf(row).sort((a, b) => this.rankOf(b) - this.rankOf(a))[0] ?? row
  }

  #show(row: Row, place: ListElement | undefined): void {
    if (row.place) {
      row.place.shows = undefined
      this.#elements.setCount(row.place, 0)
    }
    row.place = place
    if (!place) return
    place.shows = row
    this.#elements.setCount(place, 1)
  }
}

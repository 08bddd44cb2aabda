import { readKey } from '../values/container.js'
import { ChunkedList } from './chunked-list.js'

/** Indexing the ids costs about as much as this many scans of the list. */
const SCANS_BEFORE_INDEX = 16

let serials = 0

/** Where the rows of one list are. Another is made whenever an id comes, goes or moves. */
export class Positions {
  /** Stands for this object in a row handle, which would keep the list alive if it held it. */
  readonly serial = ++serials
  readonly #by: PropertyKey
  collection: unknown
  #ids: ChunkedList<unknown> | undefined
  #scans = 0

  constructor(collection: unknown, by: PropertyKey) {
    this.collection = collection
    this.#by = by
  }

  /** The position of the first row with this id, or -1. */
  of(id: unknown): number {
    return this.#index()?.indexOf(id) ?? findRow(this.collection, this.#by, id)
  }

  /** The position of every row with this id. */
  allOf(id: unknown): number[] {
    const indexed = this.#index()?.positionsOf(id)
    if (indexed) return indexed
    const found: number[] = []
    const list = this.collection as unknown[]
    for (let i = 0; i < list.length; i++) if (readKey(list[i], this.#by) === id) found.push(i)
    return found
  }

  count(id: unknown): number {
    return this.#index()?.count(id) ?? this.allOf(id).length
  }

  /**
   * The successor of this one, after the row at `position` has left, or one has come there, or
   * both. It takes over the index.
   */
  spliced(position: number, hasLeft: boolean, hasCome: boolean): Positions {
    const next = new Positions(this.collection, this.#by)
    const ids = (next.#ids = this.#ids)
    next.#scans = this.#scans
    this.#ids = undefined
    if (hasLeft) ids?.remove(position)
    if (hasCome) ids?.insert(position, readKey((this.collection as unknown[])[position], this.#by))
    return next
  }

  /** Builds the index now, for a list in which many lookups are sure to follow. */
  expectMany(): void {
    this.#scans = SCANS_BEFORE_INDEX
    this.#index()
  }

  #index(): ChunkedList<unknown> | undefined {
    if (this.#ids || this.#scans++ < SCANS_BEFORE_INDEX) return this.#ids
    const list = this.collection
    if (!Array.isArray(list)) return undefined
    return (this.#ids = new ChunkedList(list, (row) => readKey(row, this.#by)))
  }
}

export function findRow(list: unknown, by: PropertyKey, id: unknown): number {
  return Array.isArray(list) ? list.findIndex((row) => readKey(row, by) === id) : -1
}

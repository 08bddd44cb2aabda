import { readKey } from '../container.js'

/** Building the map costs about as much as this many scans of the list. */
const SCANS_BEFORE_MAP = 16

let serials = 0

/** Where the rows of one list are. Another is made whenever an id comes, goes or moves. */
export class Positions {
  /** Stands for this object in a row handle, which would keep the list alive if it held it. */
  readonly serial = ++serials
  readonly #by: PropertyKey
  collection: unknown
  #map: Map<unknown, number> | undefined
  #scans = 0

  constructor(collection: unknown, by: PropertyKey) {
    this.collection = collection
    this.#by = by
  }

  /** The position of the first row with this id, or -1. */
  of(id: unknown): number {
    const list = this.collection
    if (!Array.isArray(list)) return -1
    if (!this.#map) {
      if (this.#scans++ < SCANS_BEFORE_MAP) return findRow(list, this.#by, id)
      this.#map = new Map()
      for (let i = list.length; i--;) this.#map.set(readKey(list[i], this.#by), i)
    }
    return this.#map.get(id) ?? -1
  }

  /** The successor of this one, after a row was added at the end. It takes over the map. */
  appended(id: unknown, position: number): Positions {
    const next = new Positions(this.collection, this.#by)
    next.#scans = this.#scans
    next.#map = this.#map
    if (next.#map?.has(id) === false) next.#map.set(id, position)
    return next
  }
}

export function findRow(list: unknown, by: PropertyKey, id: unknown): number {
  return Array.isArray(list) ? list.findIndex((row) => readKey(row, by) === id) : -1
}

import { freeze } from '../../development/switches.js'
import type { Handle } from '../../graph/handle.js'
import { PathNode, type Observer } from '../../tree/path-node.js'
import { SHARED, type KeyWrite } from '../../tree/write.js'
import { ABSENT, isObject, readKey } from '../../values/container.js'
import { search } from './search.js'
import { Stage, type Entry } from './stage.js'

/** The rows of a list, record or Map, each passed through `make`. */
export function mapRows<T>(collection: unknown, make: (row: unknown, key: unknown) => T): T[] {
  if (Array.isArray(collection)) return [...(collection as unknown[])].map(make)
  if (collection instanceof Set || !isObject((collection ??= {}))) {
    throw new TypeError('funlens: a live list is made from a list, a record or a Map.')
  }
  const pairs: Iterable<[unknown, unknown]> =
    collection instanceof Map ? collection : Object.entries(collection)
  return Array.from(pairs, ([key, row]) => make(row, key))
}

/** A record gives the keys that are whole numbers first, and in rising order. */
const rankOfKey = (key: unknown): number =>
  `${Number(key) >>> 0}` === key && +key < 2 ** 32 - 1 ? +key : Infinity

let versions = 0

/**
 * The first stage, whose values are the rows. On a path it is told what was written, and never hands
 * the collection out. Any other readable it compares with the rows that it had.
 */
export class SourceStage extends Stage implements Observer {
  readonly handle: Handle
  /** Another number for each row that a slot has held. */
  versions: number[] = []
  /** One more than the highest slot. The first slot is no row's. */
  capacity = 1
  /** Set for a record or Map. */
  slotOfKey: Map<unknown, number> | undefined
  #keys: unknown[] = []
  /** They rise along the source, so that two rows can be ordered without finding their positions. */
  #ranks: number[] = []
  #free: number[] = []

  constructor(handle: Handle) {
    super(undefined, undefined, () => handle instanceof PathNode || handle.track())
    this.handle = handle
  }

  readonly entryAt = (slot: number): Entry => ({
    row: this.values[slot],
    key: this.#keys[slot],
    slot,
  })

  override has(slot: number): boolean {
    return !!this.versions[slot]
  }

  override compare(a: number, b: number): number {
    return this.#ranks[a]! - this.#ranks[b]!
  }

  replaced(): void {
    this.isStale = true
    this.markDirty()
  }

  edited({ node, previous, value }: KeyWrite, key: unknown, via: PathNode | undefined): void {
    this.markDirty()
    const { members, slotOfKey, handle } = this
    const collection = (handle as PathNode).current
    const isRecord = slotOfKey && !(collection instanceof Map)
    if (this.isStale || this.failure || (isRecord && typeof key === 'symbol')) return
    const row = readKey(collection, key)
    if (isRecord) key = String(key)
    if (node === handle && previous === ABSENT) {
      const rank = isRecord ? rankOfKey(key) : Infinity
      const isBefore = (slot: number): boolean => rankOfKey(this.#keys[slot]) <= rank
      return this.#insert(
        slotOfKey ? search(members, isBefore) : (key as number),
        this.#add(row, slotOfKey && key),
      )
    }
    const slot = (slotOfKey ? slotOfKey.get(key) : members.at(key as number))!
    if (node === handle && value === ABSENT) {
      return this.#remove(slotOfKey ? members.indexOf(slot) : (key as number))
    }
    // The callbacks are given the row, so the next write must copy it.
    if (via) via.privateAt = SHARED
    this.#put(slot, row)
    this.announce(slot, false)
  }

  protected override start(): void {
    const { handle } = this
    if (!(handle instanceof PathNode)) return
    handle.retain()
    handle.observers = [...(handle.observers ?? []), this]
  }

  protected override stop(): void {
    const { handle } = this
    this.slotOfKey = undefined
    this.capacity = 1
    this.versions.length = this.#keys.length = this.#ranks.length = this.#free.length = 0
    if (!(handle instanceof PathNode)) return
    handle.observers = handle.observers!.filter((other) => other !== this)
    handle.drop()
  }

  /** After a write of the whole, each row that is still there keeps its slot. */
  protected override update(): void {
    if (!this.isStale) return
    const { handle } = this
    let collection = this.settings
    if (handle instanceof PathNode) {
      collection = handle.raw()
      // The rows are handed out, and the collection is not.
      handle.stamp++
    }
    const isKeyed = !Array.isArray(collection)
    if (!isKeyed && this.capacity === 1) {
      // Made at their full size, since growing them would copy each several times.
      const size = (collection as unknown[]).length + 1
      this.values = Array<unknown>(size)
      this.versions = Array<number>(size)
      this.#ranks = Array<number>(size)
    }
    const { values } = this
    let isInOrder = isKeyed === !!this.slotOfKey && !this.failure
    const old = this.members.toArray()
    const known = isKeyed ? this.slotOfKey : new Map(old.map((slot) => [values[slot], slot]))
    const gone = new Set(old)
    let last: number | undefined
    const lastOldVersion = versions
    const fresh = mapRows(collection, (row, key) => {
      const slot = known?.get(isKeyed ? key : row)
      if (!slot || values[slot] !== row || !gone.delete(slot))
        return this.#add(row, isKeyed ? key : undefined)
      isInOrder &&= !last || this.compare(last, slot) < 0
      return (last = slot)
    })

    if (isInOrder && fresh.length - old.length + 2 * gone.size <= old.length / 4) {
      for (let at = old.length; at--;) if (gone.has(old[at]!)) this.#remove(at)
      fresh.forEach((slot, at) => this.versions[slot]! > lastOldVersion && this.#insert(at, slot))
      return
    }
    gone.forEach((slot) => this.#release(slot))
    this.slotOfKey = isKeyed ? new Map(fresh.map((slot) => [this.#keys[slot], slot])) : undefined
    this.failure = undefined
    this.fill(fresh)
    this.#rank(fresh)
    this.announceAll()
  }

  #put(slot: number, row: unknown): void {
    freeze?.(row)
    this.values[slot] = row
    this.versions[slot] = ++versions
  }

  #add(row: unknown, key: unknown): number {
    const slot = this.#free.pop() ?? this.capacity++
    this.#put(slot, row)
    if (key !== undefined) this.#keys[slot] = key
    return slot
  }

  #release(slot: number): void {
    this.values[slot] = undefined
    this.#keys[slot] &&= undefined
    this.versions[slot] = 0
    this.#free.push(slot)
    this.forget(slot)
  }

  #rank(slots: readonly number[]): void {
    slots.forEach((slot, position) => (this.#ranks[slot] = position))
  }

  #insert(position: number, slot: number): void {
    const { members } = this
    const ranks = this.#ranks
    const before = ranks[members.at(position - 1)!]
    const after = ranks[members.at(position)!] ?? (before ?? 0) + 2
    const rank = (ranks[slot] = ((before ?? after - 2) + after) / 2)
    members.insert(position, slot)
    if (rank === before || rank === after) this.#rank(members.toArray())
    this.slotOfKey?.set(this.#keys[slot], slot)
    this.announce(slot, true)
  }

  #remove(position: number): void {
    const slot = this.members.at(position)!
    this.members.remove(position)
    this.slotOfKey?.delete(this.#keys[slot])
    this.#release(slot)
    this.announce(slot, true)
  }
}

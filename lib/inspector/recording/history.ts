import { isPlain } from '../../funstate/internal.js'
import type { Subject } from './subjects.js'

/** One key of a store was written. `ABSENT` on either side adds or removes it. */
export interface Write {
  readonly store: Subject
  readonly path: readonly unknown[]
  readonly previous: unknown
  readonly value: unknown
  /** Where a key that was removed stood among those of its record or Map, if that is known. */
  readonly position?: number | undefined
}

/** A commit or an event. */
export interface Entry {
  readonly id: number
  readonly kind: 'commit' | 'event'
  readonly label: string | undefined
  /** A commit's origin. For an event, its bus and whether it was an `emit` or an `ask`. */
  readonly origin: string
  readonly payload?: unknown
  writes: Write[]
  /** By `performance.now()`. */
  startedAt: number
  /** Milliseconds until its last subscriber or listener had run. */
  took: number
  woke: number
  /** Roughly how many values it keeps alive. */
  weight: number
}

export const MOST_ENTRIES = 500
export const MOST_WEIGHT = 1_000_000

/** While the app shows the past, a ticking store must not push out what is being looked at. */
const SLACK_IN_PAST = 10

/** Counts the members near the top of `value`, but for those that it shares with `other`. */
export function weigh(value: unknown, other?: unknown, depth = 3): number {
  if (typeof value === 'string') return value === other ? 0 : value.length >> 6
  if (typeof value !== 'object' || !value || value === other) return 0
  if (Array.isArray(value)) return value.length
  if (value instanceof Map || value instanceof Set) return value.size
  if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return value.byteLength >> 6
  if (!depth || !isPlain(value)) return 1
  const keys = Object.keys(value)
  if (keys.length > 100) return keys.length
  const member = (of: unknown, key: string): unknown =>
    isPlain(of) ? Object.getOwnPropertyDescriptor(of, key)?.value : undefined
  return keys.reduce(
    (sum, key) => sum + weigh(member(value, key), member(other, key), depth - 1),
    1,
  )
}

/** The latest commits and events, oldest first, bounded by their number and by what they hold. */
export class History {
  entries: Entry[] = []
  isPastShown = false
  #weight = 0
  #lastId = 0
  /** The stores that may have writes here. */
  readonly #written = new WeakSet<Subject>()

  add(kind: Entry['kind'], label: string | undefined, origin: string, payload?: unknown): Entry {
    const id = ++this.#lastId
    const entry = {
      id,
      kind,
      label,
      origin,
      payload,
      writes: [],
      startedAt: 0,
      took: 0,
      woke: 0,
      weight: 0,
    }
    this.entries.push(entry)
    return entry
  }

  /** Takes in an entry that has ended, or drops it if it is a commit that was rolled back. */
  settle(entry: Entry): void {
    if (entry.kind === 'commit' && !entry.writes.length) {
      const position = this.entries.lastIndexOf(entry)
      if (position >= 0) this.entries.splice(position, 1)
      return
    }
    let weight = weigh(entry.payload)
    for (const { store, previous, value } of entry.writes) {
      this.#written.add(store)
      weight += 1 + weigh(previous, value)
    }
    this.#weight += entry.weight = weight
  }

  trim(): void {
    const { entries } = this
    const most = MOST_ENTRIES * (this.isPastShown ? SLACK_IN_PAST : 1)
    while (entries.length > most || (this.#weight > MOST_WEIGHT && entries.length > 1)) {
      this.#weight -= entries.shift()!.weight
    }
  }

  hasWrites(store: Subject): boolean {
    return this.#written.has(store)
  }

  /** Lets go of all that was written to one store. */
  forget(store: Subject): void {
    if (!this.#written.delete(store)) return
    this.entries = this.entries.filter((entry) => {
      if (!entry.writes.some((write) => write.store === store)) return true
      entry.writes = entry.writes.filter((write) => write.store !== store)
      if (!entry.writes.length) this.#weight -= entry.weight
      return entry.writes.length
    })
  }

  clear(): void {
    this.entries = []
    this.#weight = 0
  }
}

// Showing 10,000 rows would take 10,000 handles, each subscribed in the graph. A feed follows the list
// in their place, with one observer, and a row gets its handle only when something asks for that.
import { inspection } from '../development/inspection.js'
import { freeze } from '../development/switches.js'
import { batch, schedule } from '../graph/scheduler.js'
import { clock } from '../graph/source.js'
import { readKey } from '../values/container.js'
import { KeyedIndex } from './keyed-index.js'
import { PathNode, type Observer } from './path-node.js'
import type { KeyWrite } from './write.js'

/** The row with one id, for a reader that mostly wants its value and to hear when that may have changed. */
export class FedRow {
  /** What `peek` last gave. */
  value: unknown
  onChange: (() => void) | undefined
  readonly #feed: RowFeed
  readonly #id: unknown
  #readAt = clock
  #handle: PathNode | undefined

  constructor(feed: RowFeed, id: unknown, value: unknown) {
    this.#feed = feed
    this.#id = id
    this.value = value
    freeze?.(value)
  }

  get handle(): PathNode {
    if (this.#handle) return this.#handle
    const index = KeyedIndex.of(this.#feed.list, this.#feed.by)
    index.poll().expectMany()
    return (this.#handle = index.row(this.#id))
  }

  peek(): unknown {
    if (this.#readAt === clock) return this.value
    this.#readAt = clock
    return (this.value = this.handle.poll())
  }

  /** Returns the way to stop, or nothing if another row with this id is subscribed already. */
  subscribe(onChange: () => void): (() => void) | undefined {
    if (!this.#feed.add(this.#id, this)) return undefined
    this.onChange = onChange
    return () => this.#feed.delete(this.#id)
  }
}

/** Watches one list for `<For>`, and tells each row when its value may have changed. */
export class RowFeed implements Observer {
  readonly list: PathNode
  readonly by: PropertyKey
  /** The rows that are subscribed, by id. */
  readonly rows = new Map<unknown, FedRow>()
  readonly #due = new Set<FedRow>()

  constructor(list: PathNode, by: PropertyKey) {
    this.list = list
    this.by = by
  }

  /** A feed of the list at `handle`, unless that has no path or can change without a write. */
  static of(handle: unknown, by: PropertyKey): RowFeed | undefined {
    return handle instanceof PathNode && !handle.store.catchUp ? new RowFeed(handle, by) : undefined
  }

  /** The row at a position, if it has this id. */
  rowAt(position: number, id: unknown): FedRow | undefined {
    const { list } = this
    const row = readKey(list.raw(), position)
    // Marks the rows as shared, since one is handed out. The list itself can still be edited in place.
    list.stamp++
    return readKey(row, this.by) === id ? new FedRow(this, id, row) : undefined
  }

  add(id: unknown, row: FedRow): boolean {
    const { list } = this
    const { size } = this.rows
    if (this.rows.has(id)) return false
    this.rows.set(id, row)
    if (size) return true
    list.retain()
    list.observers = [...(list.observers ?? []), this]
    return true
  }

  delete(id: unknown): void {
    const { list } = this
    this.#due.delete(this.rows.get(id)!)
    if (!this.rows.delete(id) || this.rows.size) return
    list.observers = list.observers!.filter((other) => other !== this)
    batch(() => list.drop())
  }

  replaced(): void {
    const rows = this.list.current
    if (!Array.isArray(rows)) return
    for (const value of rows as unknown[]) {
      const row = this.rows.get(readKey(value, this.by))
      if (row && row.value !== value) this.#wake(row)
    }
  }

  /** Queues the row that the write was in. `key` is its position, and `field` the key that was written. */
  edited({ node, key: field, previous }: KeyWrite, key: unknown): void {
    const { rows } = this
    this.#wake(rows.get(readKey(readKey(this.list.current, key), this.by)))
    // A row that has gone or has another id may have uncovered a second row with its id.
    if (node === this.list) this.#wake(rows.get(readKey(previous, this.by)))
    else if (field === this.by) this.#wake(rows.get(previous))
  }

  /** The scheduler calls it when the batch ends. */
  run(): void {
    const due = [...this.#due]
    this.#due.clear()
    for (const row of due) {
      inspection?.tap?.woke(this)
      row.onChange!()
    }
  }

  #wake(row: FedRow | undefined): void {
    if (!row) return
    if (!this.#due.size) schedule(this)
    this.#due.add(row)
  }
}

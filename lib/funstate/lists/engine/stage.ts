// One step of a live list, kept up to date while somebody watches it. A write only marks the stages
// below it as dirty. A read then has each one, from the source down, take up the rows that changed.
//
// The source gives each row a number, its slot. All that a stage knows of a row is in arrays at that
// slot, which costs a few bytes for a row where an object would cost a hundred.
import type { Computation } from '../../graph/computation.js'
import { Failure, invalidate, startReading, stopReading, valueOrThrow } from '../../graph/source.js'
import type { Reader, Source } from '../../graph/source.js'
import { ChunkedList } from '../../tree/chunked-list.js'
import { Reads } from './reads.js'
import { Revision } from './revision.js'
import { search } from './search.js'
import type { SourceStage } from './source-stage.js'

export type Callback = (row: never) => unknown

/** A row, with its key or position in the source. That of a running stage has a slot for a position. */
export interface Entry {
  readonly row: unknown
  readonly key: unknown
  readonly slot?: number
}

/** The slot of no row. It stands for what is read outside the callback: settings and comparisons. */
const SETTINGS = 0

export class Stage {
  declare readonly upstream: Stage | undefined
  declare readonly source: SourceStage
  /** The slots of its rows, in order. */
  members = new ChunkedList<number>([])
  /** What the callback gave. It is kept when a row leaves, in case that comes back. */
  values: unknown[] = []
  /** Changes with any of its rows. */
  readonly content = new Revision(this)
  /** Changes when a row comes, goes or moves. */
  readonly order = new Revision(this)
  /** How many revisions and stages keep it running. */
  users = 0
  /** What was computed for it while it was not running, which would keep old rows alive. */
  cache: Computation | undefined
  /** What its first failing callback threw, or one upstream. */
  protected failure: Failure | undefined
  /** Set when it must go over all of its upstream's rows, and not only those in the queue. */
  protected isStale = true
  /** What it makes of the handles that it was given beside its list. */
  protected settings: unknown
  /** Whether each slot is among its rows. */
  protected isIn: boolean[] = []
  readonly #callback: Callback | undefined
  readonly #readSettings: (() => unknown) | undefined
  readonly #consumers = new Set<Stage>()
  /** The upstream rows that have changed, each with whether it may have moved. */
  readonly #queue = new Map<number, boolean>()
  #isDirty = true
  #isRunning = false
  /** The version of each row that its value was computed from, or 0. */
  #versions: number[] = []
  #reads: (Reads | undefined)[] = []
  readonly #changedReads: Reads[] = []
  readonly #noReads = new Reads((reads) => {
    this.#changedReads.push(reads)
    this.markDirty()
  })
  /** What the running callback has read so far. */
  #reading = this.#noReads
  /** The graph notes a read in `seen`, unless it is there already. */
  readonly #reader = {
    seen: { has: (source: Source) => (this.#reading = this.#reading.and(source)) },
  } as unknown as Reader

  constructor(upstream?: Stage, callback?: Callback, readSettings?: () => unknown) {
    this.upstream = upstream
    this.source = upstream?.source ?? (this as unknown as SourceStage)
    this.#callback = callback
    this.#readSettings = readSettings
  }

  retain(): void {
    if (this.users++) return
    this.#isDirty = this.isStale = true
    if (this.cache) this.cache.seen = this.cache.value = undefined
    this.start()
  }

  drop(): void {
    if (--this.users) return
    this.#reads.forEach((reads, slot) => reads?.remove(slot))
    this.#queue.clear()
    this.#reads = []
    this.#versions = []
    this.values = []
    this.isIn = []
    this.fill([])
    this.failure = this.settings = undefined
    this.stop()
  }

  /** Makes the reader depend on `revision`, and throws what a callback threw. */
  track(revision: Revision): void {
    if (this.#isRunning) throw new Error('funlens: a live list depends on itself.')
    revision.track()
    valueOrThrow(this.failure)
  }

  slots(revision: Revision): number[] {
    this.track(revision)
    return this.members.toArray()
  }

  has(slot: number): boolean {
    return !!this.isIn[slot]
  }

  refresh(): void {
    if (!this.#isDirty) return
    this.upstream?.refresh()
    this.#isDirty = false
    this.#isRunning = true
    const outer = startReading(this.#reader)
    try {
      for (const reads of this.#changedReads.splice(0)) {
        if (!reads.hasChanged()) continue
        reads.eachSlot((slot) => {
          this.#versions[slot] = 0
          if (slot !== SETTINGS) this.#enqueue(slot, false)
        })
      }
      this.#reading = this.#reads[SETTINGS] ?? this.#noReads
      if (!this.#versions[SETTINGS] || this.failure) {
        this.#reading = this.#noReads
        this.isStale = true
        this.settings = this.#readSettings?.()
        this.#versions[SETTINGS] = 1
        this.#noteReads(SETTINGS)
      }
      this.update()
    } catch (error) {
      this.failure = new Failure(error)
      this.announceAll()
    }
    this.#noteReads(SETTINGS)
    if (this.#queue.size) this.#queue.clear()
    this.#isRunning = false
    // Only a callback that writes can have made it dirty again.
    this.isStale = this.#isDirty
    stopReading(this.#reader, outer)
  }

  /** Orders two of its rows. */
  compare(a: number, b: number): number {
    return this.upstream!.compare(a, b)
  }

  protected start(): void {
    this.upstream!.#consumers.add(this)
    this.upstream!.retain()
  }

  protected stop(): void {
    this.upstream!.#consumers.delete(this)
    this.upstream!.drop()
  }

  /** The upstream rows that may be in its list, in their order. */
  protected inputs(): number[] {
    return this.upstream!.members.toArray()
  }

  /** Whether an upstream row is in its list, given what the callback made of it. */
  protected accepts(_slot: number): boolean {
    return true
  }

  /** Whether a row can stay where it is, now that its callback has given `b` in place of `a`. */
  protected isSame(a: unknown, b: unknown): boolean {
    return Object.is(a, b)
  }

  protected fill(slots: number[]): void {
    this.members = new ChunkedList(slots)
  }

  protected enter(slot: number, list = this.members): void {
    list.insert(
      search(list, (other) => this.compare(other, slot) < 0),
      slot,
    )
  }

  /** `value` is what the callback gave when the row entered. */
  protected leave(slot: number, _value: unknown, list = this.members): void {
    list.remove(list.indexOf(slot))
  }

  protected markDirty(): void {
    if (this.#isDirty) return
    this.#isDirty = true
    invalidate(this.content)
    invalidate(this.order)
    for (const consumer of this.#consumers) consumer.markDirty()
  }

  /** Tells of one changed row. */
  protected announce(slot: number, hasMoved: boolean): void {
    this.content.count++
    if (hasMoved) this.order.count++
    for (const consumer of this.#consumers) consumer.#enqueue(slot, hasMoved)
  }

  /** Tells that any row may have changed. */
  protected announceAll(): void {
    this.content.count++
    this.order.count++
    for (const consumer of this.#consumers) consumer.isStale = true
  }

  /** Ends what a row that has left the source subscribes to, in this stage and those below. */
  protected forget(slot: number): void {
    this.#noteReads(slot, this.#noReads)
    for (const consumer of this.#consumers) consumer.forget(slot)
  }

  protected update(): void {
    const upstream = this.upstream!
    valueOrThrow(upstream.failure)
    if (this.isStale) return this.#rebuild()
    // All that move leave first, because the order of the others must hold while one is placed.
    const entering: number[] = []
    this.#queue.forEach((hasMoved, slot) => {
      const wasIn = this.has(slot)
      const old = this.values[slot]
      const isIn = upstream.has(slot) && this.#evaluate(slot)
      if (!wasIn && !isIn) return
      this.isIn[slot] = isIn
      hasMoved ||= wasIn !== isIn || !this.isSame(old, this.values[slot])
      if (hasMoved && wasIn) this.leave(slot, old)
      if (hasMoved && isIn) entering.push(slot)
      this.announce(slot, hasMoved)
    })
    for (const slot of entering) this.enter(slot)
  }

  #rebuild(): void {
    const inputs = this.inputs()
    // An array that is written here and there becomes a table, which suits only a few rows.
    const { capacity } = this.source
    const size = inputs.length * 16 > capacity ? capacity : 0
    if (size > 2 * this.values.length) {
      this.values = Object.assign(Array<unknown>(size), this.values)
      this.#versions = Object.assign(Array<number>(size), this.#versions)
    }
    const slots = inputs.filter((slot) => this.#evaluate(slot))
    this.isIn = Array<boolean>(size)
    for (const slot of slots) this.isIn[slot] = true
    this.fill(slots)
    this.failure = undefined
    this.announceAll()
  }

  /** Runs the callback if what it gave for the row is out of date, and says whether the row is in. */
  #evaluate(slot: number): boolean {
    const callback = this.#callback
    const { values, versions } = this.source
    if (callback && this.#versions[slot] !== versions[slot]) {
      const outer = this.#reading
      this.#reading = this.#noReads
      this.#versions[slot] = versions[slot]!
      try {
        this.values[slot] = callback(values[slot] as never)
      } catch (error) {
        this.values[slot] = new Failure(error)
      }
      this.#noteReads(slot)
      this.#reading = outer
    }
    valueOrThrow(this.values[slot])
    return this.accepts(slot)
  }

  #noteReads(slot: number, made = this.#reading): void {
    const old = this.#reads[slot]
    // A row that read nothing is never looked for.
    const reads = made === this.#noReads ? undefined : made
    if (old === reads) return
    this.#reads[slot] = reads
    reads?.slots.add(slot)
    old?.remove(slot)
  }

  #enqueue(slot: number, hasMoved: boolean): void {
    if (this.isStale) return
    const queue = this.#queue
    queue.set(slot, hasMoved || !!queue.get(slot))
    // Past this, sorting them all again is quicker than placing each.
    this.isStale = queue.size > 32 + this.upstream!.members.length / 32
  }
}

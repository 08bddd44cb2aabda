// One step of a live list, kept up to date while somebody watches it. A write only marks the stages
// below it as dirty. A read then has each one, from the source down, take up the rows that changed.
import type { Computation } from '../../graph/computation.js'
import { Failure, invalidate, open, startReading, stopReading } from '../../graph/source.js'
import type { Reader, Source } from '../../graph/source.js'
import { ChunkedList } from '../../tree/chunked-list.js'
import { Cell, findCell, type Entry, type Member, type SourceMember } from './cell.js'
import { Reads } from './reads.js'
import { Revision } from './revision.js'

export type Callback = (row: never) => unknown

/** The position of the first item that fails `isBefore`, which those ahead of it all pass. */
export function search<T>(list: ChunkedList<T>, isBefore: (item: T) => boolean): number {
  let low = 0
  for (let high = list.length; low < high;) {
    const middle = (low + high) >> 1
    if (isBefore(list.at(middle)!)) low = middle + 1
    else high = middle
  }
  return low
}

export class Stage {
  readonly upstream: Stage | undefined
  /** Its rows, in order. */
  members = new ChunkedList<Member>([])
  epoch = 0
  /** Changes with any of its rows. */
  readonly content = new Revision(this)
  /** Changes when a row comes, goes or moves. */
  readonly order = new Revision(this)
  /** How many revisions and stages keep it running. */
  users = 0
  /** What its first failing callback threw, or one upstream. */
  failure: Failure | undefined
  /** What was computed for it while it was not running, which would keep old rows alive. */
  cache: Computation | undefined
  /** Set when it must go over all of its upstream's rows, and not only those in the queue. */
  protected isStale = true
  /** What it makes of the handles that it was given beside its list. */
  protected settings: unknown
  readonly #callback: Callback | undefined
  readonly #readSettings: (() => unknown) | undefined
  readonly #consumers = new Set<Stage>()
  /** The upstream rows that have changed, each with whether it may have moved. */
  readonly #queue = new Map<Member, boolean>()
  #isDirty = true
  #isRunning = false
  #root!: Reads
  /** Stands for all that is read outside the callback: the settings, and whatever a comparison reads. */
  #settingsCell!: Cell
  #changedReads: Reads[] = []
  /** What the running callback has read so far. */
  #reads!: Reads
  /** The graph notes a read in `seen`, unless it is there already. */
  readonly #reader = {
    seen: { has: (source: Source) => (this.#reads = this.#reads.and(source)) },
  } as unknown as Reader

  constructor(upstream?: Stage, callback?: Callback, readSettings?: () => unknown) {
    this.#readSettings = readSettings
    this.upstream = upstream
    this.#callback = callback
  }

  retain(): void {
    if (this.users++) return
    this.#root = new Reads((reads) => {
      this.#changedReads.push(reads)
      this.markDirty()
    })
    this.#settingsCell = new Cell({} as Member, this.#root)
    this.#isDirty = this.isStale = true
    if (this.cache) this.cache.seen = this.cache.value = undefined
    this.start()
  }

  drop(): void {
    if (--this.users) return
    this.#root.close()
    this.#queue.clear()
    this.#changedReads = []
    this.failure = this.settings = undefined
    this.fill([])
    this.stop()
  }

  /** Makes the reader depend on `revision`, and throws what a callback threw. */
  track(revision: Revision): void {
    if (this.#isRunning) throw new Error('funlens: a live list depends on itself.')
    revision.track()
    open(this.failure)
  }

  entries(revision: Revision): Entry[] {
    this.track(revision)
    return this.members.toArray().map(({ entry }) => entry)
  }

  refresh(): void {
    if (!this.#isDirty) return
    this.upstream?.refresh()
    this.#isDirty = false
    this.#isRunning = true
    const outer = startReading(this.#reader)
    const settings = this.#settingsCell
    try {
      for (const reads of this.#changedReads.splice(0)) {
        if (reads.hasChanged()) reads.eachCell((cell) => this.#expire(cell))
      }
      this.#reads = settings.reads ?? this.#root
      if (settings.version || this.failure) {
        this.#reads = this.#root
        this.isStale = true
        this.settings = this.#readSettings?.()
        this.#reads.add(settings)
        settings.version = 0
      }
      this.update()
    } catch (error) {
      this.failure = new Failure(error)
      this.announceAll()
    } finally {
      this.#reads.add(settings)
      this.#queue.clear()
      this.#isRunning = false
      // Only a callback that writes can have made it dirty again.
      this.isStale = this.#isDirty
      stopReading(this.#reader, outer)
    }
  }

  /** Orders two of its members. */
  compare(a: Member, b: Member): number {
    return this.upstream!.compare((a as Cell).parent, (b as Cell).parent)
  }

  /** Its member for a row of the source, if that row is in its list. */
  find(entry: SourceMember): Member | undefined {
    const parent = this.upstream!.find(entry)
    const cell = parent && findCell(parent, this.#root)
    return cell?.epoch === this.epoch ? cell : undefined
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
  protected candidates(): readonly Member[] {
    return this.upstream!.members.toArray()
  }

  /** Whether a candidate is in its list. */
  protected accepts(_cell: Cell): boolean {
    return true
  }

  /** Whether a row can stay where it is, now that its callback has given `b` in place of `a`. */
  protected isSame(a: unknown, b: unknown): boolean {
    return Object.is(a, b)
  }

  protected fill(members: Member[]): void {
    this.members = new ChunkedList(members)
  }

  protected enter(cell: Cell, list = this.members): void {
    list.insert(
      search(list, (other) => this.compare(other, cell) < 0),
      cell,
    )
  }

  /** `value` is what the callback gave when the row entered. */
  protected leave(cell: Cell, _value: unknown, list = this.members): void {
    list.remove(list.indexOf(cell))
  }

  protected markDirty(): void {
    if (this.#isDirty) return
    this.#isDirty = true
    invalidate(this.content)
    invalidate(this.order)
    for (const consumer of this.#consumers) consumer.markDirty()
  }

  /** Tells of one changed row. */
  protected announce(member: Member, hasMoved: boolean): void {
    this.content.count++
    if (hasMoved) this.order.count++
    for (const consumer of this.#consumers) consumer.enqueue(member, hasMoved)
  }

  /** Tells that any row may have changed. */
  protected announceAll(): void {
    this.content.count++
    this.order.count++
    for (const consumer of this.#consumers) consumer.isStale = true
  }

  protected enqueue(parent: Member, hasMoved: boolean): void {
    if (this.isStale) return
    const queue = this.#queue
    queue.set(parent, hasMoved || !!queue.get(parent))
    // Past this, sorting them all again is quicker than placing each.
    this.isStale = queue.size > 32 + this.upstream!.members.length / 32
  }

  protected update(): void {
    open(this.upstream!.failure)
    if (this.isStale) return this.#rebuild()
    // All that move leave first, because the order of the others must hold while one is placed.
    const entering: Cell[] = []
    this.#queue.forEach((hasMoved, parent) => {
      const isCandidate = parent.epoch === this.upstream!.epoch && this.isCandidate(parent)
      const known = findCell(parent, this.#root)
      const wasIn = known?.epoch === this.epoch
      const old = known?.value
      const cell = isCandidate ? this.#evaluate(parent, known) : known!
      const isIn = isCandidate && this.accepts(cell)
      if (!wasIn && !isIn) return
      hasMoved ||= wasIn !== isIn || !this.isSame(old, cell.value)
      cell.epoch = isIn ? this.epoch : 0
      if (hasMoved && wasIn) this.leave(cell, old)
      if (hasMoved && isIn) entering.push(cell)
      this.announce(cell, hasMoved)
    })
    for (const cell of entering) this.enter(cell)
  }

  /** Whether `candidates` would give this upstream row. */
  protected isCandidate(_parent: Member): boolean {
    return true
  }

  #rebuild(): void {
    const epoch = ++this.epoch
    const members: Cell[] = []
    for (const parent of this.candidates()) {
      const cell = this.#evaluate(parent, findCell(parent, this.#root))
      if (!this.accepts(cell)) continue
      cell.epoch = epoch
      members.push(cell)
    }
    this.fill(members)
    this.failure = undefined
    this.announceAll()
  }

  /** The row's cell, with the callback run again if its value is out of date. */
  #evaluate(parent: Member, cell = new Cell(parent, this.#root)): Cell {
    const callback = this.#callback
    const { row, version } = cell.entry
    if (callback && cell.version !== version) {
      const outer = this.#reads
      this.#reads = this.#root
      cell.version = version
      try {
        cell.value = callback(row as never)
      } catch (error) {
        cell.value = new Failure(error)
      }
      this.#reads.add(cell)
      this.#reads = outer
    }
    open(cell.value)
    return cell
  }

  #expire(cell: Cell): void {
    cell.version = -1
    if (cell !== this.#settingsCell) this.enqueue(cell.parent, false)
  }
}

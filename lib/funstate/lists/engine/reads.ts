// What the callbacks of one stage have read. Most rows read the same handles, such as a search text,
// so rows do not subscribe one by one. Each sequence of reads is a path in a tree, and each node of
// that tree subscribes once for all the rows at and below it.
import type { Link } from 'alien-signals/system'
import { Watching } from '../../graph/flags.js'
import { depend, unlinkFrom, type Source } from '../../graph/source.js'

export class Reads {
  deps: Link | undefined
  depsTail: Link | undefined
  flags = Watching
  /** Called by the graph, at once, when its source may have changed. */
  readonly onChange: (reads: Reads) => void
  /** The slots of the rows whose reads end here. */
  readonly slots = new Set<number>()
  readonly #parent: Reads | undefined
  readonly #source: Source | undefined
  readonly #children = new Map<Source, Reads>()
  #seen: unknown

  constructor(onChange: Reads['onChange'], parent?: Reads, source?: Source) {
    this.onChange = onChange
    this.#parent = parent
    this.#source = source
    if (!source) return
    depend(source, this)
    this.hasChanged()
  }

  /** These reads, and then `source`. */
  and(source: Source): Reads {
    let next = this.#children.get(source)
    if (next || this.#includes(source)) return next ?? this
    this.#children.set(source, (next = new Reads(this.onChange, this, source)))
    return next
  }

  /** Whether its source holds another value than when this was last asked. */
  hasChanged(): boolean {
    this.flags = Watching
    return !!this.deps && !Object.is(this.#seen, (this.#seen = this.#source!.settle()))
  }

  /** Visits the rows that made these reads, and perhaps more after them. */
  eachSlot(visit: (slot: number) => void): void {
    this.slots.forEach(visit)
    this.#children.forEach((child) => child.eachSlot(visit))
  }

  /** Takes a row out, and unsubscribes from what no row reads now. */
  remove(slot: number): void {
    const parent = this.#parent
    this.slots.delete(slot)
    if (!parent || this.slots.size || this.#children.size) return
    unlinkFrom(this.deps)
    parent.#children.delete(this.#source!)
    parent.remove(-1)
  }

  #includes(source: Source): boolean {
    return this.#source === source || (!!this.#parent && this.#parent.#includes(source))
  }
}

// What the callbacks of one stage have read. Most rows read the same handles, such as a search text,
// so rows do not subscribe one by one. Each sequence of reads is a path in a tree, and each node of
// that tree subscribes once for all the rows below it.
import type { Link } from 'alien-signals/system'
import { Watching } from '../../graph/flags.js'
import { depend, unlinkFrom, type Source } from '../../graph/source.js'
import type { Cell } from './cell.js'

export class Reads {
  deps: Link | undefined
  depsTail: Link | undefined
  flags = Watching
  /** Told at once when its source may have changed. A root has it until its stage stops. */
  onChange: ((reads: Reads) => void) | undefined
  /** The first of the cells whose reads end here. */
  first: Cell | undefined
  readonly #parent: Reads | undefined
  readonly #source: Source | undefined
  readonly #children = new Map<Source, Reads>()
  #latest: Reads | undefined
  #seen: unknown

  constructor(onChange: Reads['onChange'], parent?: Reads, source?: Source) {
    this.onChange = onChange
    this.#parent = parent
    this.#source = source
    if (!source) return
    depend(source, this)
    this.#seen = source.settle()
  }

  /** These reads, and then `source`. */
  and(source: Source): Reads {
    if (this.#latest && this.#latest.#source === source) return this.#latest
    let next = this.#children.get(source)
    if (!next && this.#includes(source)) return this
    if (!next) this.#children.set(source, (next = new Reads(this.onChange, this, source)))
    return (this.#latest = next)
  }

  /** Whether its source holds another value than when this was last asked. */
  hasChanged(): boolean {
    this.flags = Watching
    return !!this.deps && !Object.is(this.#seen, (this.#seen = this.#source!.settle()))
  }

  /** Visits the cells that made these reads, and perhaps more after them. */
  eachCell(visit: (cell: Cell) => void): void {
    for (let cell = this.first; cell; cell = cell.next) visit(cell)
    for (const child of this.#children.values()) child.eachCell(visit)
  }

  add(cell: Cell): void {
    const old = cell.reads
    if (old === this) return
    const { previous, next } = cell
    if (previous) previous.next = next
    else if (old) old.first = next
    if (next) next.previous = previous
    cell.previous = cell.next = cell.reads = undefined
    // A cell that read nothing is never looked for.
    if (this.#source) {
      cell.next = this.first
      if (this.first) this.first.previous = cell
      cell.reads = this
      this.first = cell
    }
    if (old) old.#prune()
  }

  /** Ends every subscription. Only for a root. */
  close(): void {
    const cells: Cell[] = []
    this.eachCell((cell) => cells.push(cell))
    for (const cell of cells) this.add(cell)
    this.onChange = undefined
  }

  #includes(source: Source): boolean {
    return this.#source === source || (!!this.#parent && this.#parent.#includes(source))
  }

  #prune(): void {
    const parent = this.#parent
    if (!parent || this.first || this.#children.size) return
    unlinkFrom(this.deps)
    parent.#children.delete(this.#source!)
    parent.#latest = undefined
    parent.#prune()
  }
}

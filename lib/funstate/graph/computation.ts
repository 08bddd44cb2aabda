import type { Link } from 'alien-signals/system'
import { Dirty, Live, Pending, Recursed, Running } from './flags.js'
import { Handle } from './handle.js'
import { batch } from './scheduler.js'
import {
  advanceClock,
  checkDirty,
  clock,
  Failure,
  link,
  reader,
  shallowPropagate,
  startReading,
  stopReading,
  unlinkFrom,
  type Source,
} from './source.js'

export type Equals<T = never> = (a: T, b: T) => boolean

/** The value of a computation that has not run, which no `equals` should be shown. */
const NOT_RUN = /* @__PURE__ */ new Failure(undefined)

let pollDepth = 0
let sawOutside = false

/** Notes a read of something that can change without moving the clock. */
export function distrustClock(): void {
  sawOutside = true
}

/**
 * A cached function of other sources. While watched, it is linked to them and they tell it of
 * changes. Otherwise no source refers to it: it keeps the values that it saw, and compares.
 */
export abstract class Computation extends Handle {
  deps: Link | undefined
  depsTail: Link | undefined
  seen: Map<Source, unknown> | undefined
  readonly #compute: () => unknown
  #polledAt = -1
  #cycle?: Failure

  constructor(compute: () => unknown, equals?: Equals) {
    super()
    this.value = NOT_RUN
    this.#compute = compute
    this.equals = equals as Equals<unknown> | undefined
  }

  override settle(): unknown {
    if (this.flags === Live) return this.value
    if (this.flags & Running) {
      return (this.#cycle ??= new Failure(new Error('funlens: a computed depends on itself.')))
    }
    // Under a reader a batch is open already.
    if (reader !== undefined) this.#refresh()
    else batch(this.#refresh.bind(this))
    return this.value
  }

  #refresh(): void {
    if (!this.flags) this.poll()
    else if (!(this.flags & Dirty) && !checkDirty(this.deps!, this)) this.flags = Live
    else if (this.update() && this.subs !== undefined) shallowPropagate(this.subs)
  }

  override update(): boolean {
    // Only a cycle brings the kernel to one that is running (it stays Dirty for that) or has just run.
    // Reporting a change makes the other party run, and find the cycle by reading.
    if (this.flags === Live) return true
    if (this.flags & Running) return !!(this.flags |= Recursed)
    this.flags = Live | Running | Dirty
    const start = clock
    // A change that was reported must stand, because the kernel has flagged the subscribers for it.
    const changed = this.#evaluate() || !!(this.flags & Recursed)
    // If it wrote, it may have written to a source of its own.
    this.flags = clock !== start && this.deps ? Live | Pending | Recursed : Live
    return changed
  }

  poll(): unknown {
    if (sawOutside && !pollDepth) {
      sawOutside = false
      advanceClock()
    }
    if (this.seen && this.#polledAt === clock) return this.value
    const start = clock
    this.flags = Running
    pollDepth++
    try {
      if (this.#isStale()) {
        this.seen = new Map()
        this.#evaluate()
      }
      this.#polledAt = start
    } finally {
      pollDepth--
      this.flags = 0
    }
    return this.value
  }

  override initial(): unknown {
    return this.#compute()
  }

  override watch(waking: Source[]): void {
    let flags = this.seen ? Live : Live | Dirty
    for (const [source, value] of this.seen ?? []) {
      // Another computation is not run here: the kernel runs it later, if it is still needed.
      const known = source instanceof Computation ? source.value : source.settle()
      // One that is running may be about to close a cycle, which only running this one can tell.
      if (source.flags & Running || !Object.is(known, value)) {
        flags |= Dirty
        break
      }
      flags |= Pending
      link(source, this, 0)
      waking.push(source)
    }
    this.flags = flags
    this.seen = undefined
  }

  override release(): void {
    if (!(this.flags & Dirty)) {
      this.seen = new Map()
      for (let edge = this.deps; edge; edge = edge.nextDep) {
        this.seen.set(edge.dep as Source, (edge.dep as Source).value)
      }
    }
    this.#polledAt = -1
    unlinkFrom(this.deps)
  }

  #isStale(): boolean {
    if (!this.seen) return true
    for (const [source, value] of this.seen) if (!Object.is(source.settle(), value)) return true
    return false
  }

  #evaluate(): boolean {
    const previous = this.value
    const compute = this.#compute
    const outer = startReading(this)
    try {
      const value = compute()
      if (Object.is(previous, value)) return false
      if (
        this.equals !== undefined &&
        !(previous instanceof Failure) &&
        this.equals(previous, value)
      )
        return false
      this.value = value
    } catch (error) {
      if (previous instanceof Failure && previous.error === error) return false
      this.value = new Failure(error)
    } finally {
      stopReading(this, outer)
    }
    return true
  }
}

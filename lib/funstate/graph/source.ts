// The base class of every reactive value, and its link to the alien-signals kernel. The ways to read one:
//   track   is the public `get`. It throws a failure, and makes the running computed or effect follow.
//   peek    throws a failure too, and makes nothing follow.
//   settle  gives the cached value or failure, after bringing it up to date.
//   poll    works the value or failure out afresh. Each subclass has its own.
// The hot paths here compare with `undefined`: a test for truth has to load the object's map.
import { createReactiveSystem, type Link, type ReactiveNode } from 'alien-signals/system'
import { mayBeDevelopment } from '../development/node-env.js'
import { watchOtherCopies } from '../development/other-copies.js'
import { Dirty, Live, Running, Watching } from './flags.js'
import { abandoned, loopError, MAX_ROUNDS, round, schedule, type Job } from './scheduler.js'

/** A computed or an effect, while it reads. */
export interface Reader extends ReactiveNode {
  /** Set on a computed that nobody watches. It notes here what it saw, and links to nothing. */
  seen: Map<Source, unknown> | undefined
}

/** What a computed threw. It stands in for the value, so that errors are cached and compared too. */
export class Failure {
  declare readonly error: unknown

  constructor(error: unknown) {
    this.error = error
  }
}

const { link, unlink, propagate, checkDirty, shallowPropagate } = createReactiveSystem({
  // The kernel does not notify a lone subscriber, which it takes for the one that asked. Running a
  // computed can unlink the one that asked, and then the one that is left must be notified here.
  update(source) {
    const { subs } = source
    const others = subs?.nextSub
    if (!(source as Source).update() || subs === undefined) return false
    if (others !== undefined && !subs.nextSub) shallowPropagate(subs)
    return true
  },
  notify(watcher) {
    watcher.flags &= ~Watching
    // A live list must know at once, since it may be read before the batch ends.
    ;((watcher as { onChange?: typeof schedule }).onChange ?? schedule)(
      watcher as ReactiveNode & Job,
    )
  },
  unwatched: (source) =>
    abandoned.push(() => {
      // The source may have found another watcher by now.
      if (source.subs || !source.flags) return
      ;(source as Source).release()
      source.flags = 0
    }),
})

export { checkDirty, link, shallowPropagate }

export let reader: Reader | undefined
/** Moves on with every write to any store. While it stands still, no cached value is stale. */
export let clock = 0
/** Tells the kernel one run of a reader from the next. */
let run = 0
/** Set inside `initialValue`: what each source read so far held at the start. */
let rewound: Map<Source, unknown> | null = null

const checkReader =
  mayBeDevelopment && process.env.NODE_ENV !== 'production'
    ? watchOtherCopies('computed or effect', () => !!reader, 'which will not follow it')
    : undefined

/** A value in the signal graph. It is live while something watches it, and is polled otherwise. */
export abstract class Source<T = unknown> {
  subs: Link | undefined
  subsTail: Link | undefined
  flags = 0
  /** What its subscribers last saw. */
  value: unknown

  /** When two values that are not the same still count as no change. */
  declare equals?: (a: unknown, b: unknown) => boolean

  /** The present value or `Failure`, found without the help of the graph. */
  abstract poll(): unknown

  /** The value before any write. A source that only counts changes has none, and is never asked. */
  initial?(): unknown

  /** Goes live. A source that has sources adds them to `waking`, which spares the stack. */
  watch(_waking?: Source[]): void {
    this.update()
  }

  /** Lets go of whatever being live made it hold. */
  release(): void {
    this.value = undefined
  }

  /** Takes up the present value, and says whether it is a new one. */
  update(): boolean {
    this.flags = Live
    return !Object.is(this.value, (this.value = this.poll()))
  }

  /** The present value or `Failure`. */
  settle(): unknown {
    if (!this.flags) return this.poll()
    if (this.flags & Dirty && this.update() && this.subs) shallowPropagate(this.subs)
    return this.value
  }

  /** The present value or `Failure`, for a caller that is no computed or effect. */
  peekOutcome(): unknown {
    return this.settle()
  }

  peek(): T {
    if (!rewound) return valueOrThrow(this.peekOutcome()) as T
    if (!rewound.has(this)) rewound.set(this, this.initial!())
    return rewound.get(this) as T
  }

  /** The value, as a dependency of the present reader. */
  track(): T {
    const sub = reader
    checkReader?.()
    if (sub === undefined) return this.peek()
    // A link that closed a cycle would hang the kernel. Any write may break the cycle instead.
    if (this.flags & Running) {
      anyWrite.track()
      return this.peek()
    }
    const { seen } = sub
    if (seen === undefined) depend(this, sub)
    const outcome = this.flags === Live ? this.value : this.settle()
    if (seen !== undefined && !seen.has(this)) seen.set(this, outcome)
    return valueOrThrow(outcome) as T
  }
}

class AnyWrite extends Source<number> {
  poll(): number {
    return clock
  }
}

const anyWrite = /* @__PURE__ */ new AnyWrite()

/** The value, unless it is a `Failure`, which is thrown. */
export function valueOrThrow(outcome: unknown): unknown {
  if (typeof outcome === 'object' && outcome instanceof Failure) throw outcome.error
  return outcome
}

/** Tells whatever watches `source` that its value may have changed. */
export function invalidate(source: Source): void {
  if (!source.flags) return
  source.flags |= Dirty
  if (source.subs) propagate(source.subs, !!reader)
}

/** Comes before each change to a source, which must then be made in a batch. */
export function willChange(): void {
  // A loop is broken at its next write, so that the queue still drains in order.
  if (round > MAX_ROUNDS) throw loopError()
  clock++
  invalidate(anyWrite)
}

/** Whether a read made now would become a dependency, or would give the value before any write. */
export function isReading(): boolean {
  return reader !== undefined || rewound !== null
}

export function advanceClock(): void {
  clock++
}

export function depend(source: Source, sub: ReactiveNode): void {
  if (!source.flags) {
    const waking = [source]
    for (const next of waking) if (!next.flags) next.watch(waking)
  }
  link(source, sub, run)
}

/** Makes `next` the reader, for a run that starts afresh. Returns the reader to go back to. */
export function startReading(next: Reader): Reader | undefined {
  const outer = reader
  reader = next
  next.depsTail = undefined
  run++
  return outer
}

/** Drops the sources that the run did not read again. */
export function stopReading(sub: Reader, outer: Reader | undefined): void {
  reader = outer
  unlinkFrom(sub.depsTail !== undefined ? sub.depsTail.nextDep : sub.deps)
}

export function unlinkFrom(first: Link | undefined): void {
  while (first !== undefined) first = unlink(first)
}

/**
 * Runs `fn` without making what it reads a dependency.
 *
 * @example
 * effect(() => log(page.get(), untracked(() => user.get())))
 */
export function untracked<T>(fn: () => T): T {
  const outer = reader
  reader = undefined
  try {
    return fn()
  } finally {
    reader = outer
  }
}

/** Runs `fn`, untracked, with every read giving the value before any write. `null` ends that. */
export function rewind<T>(fn: () => T, values: typeof rewound = new Map()): T {
  const outer = rewound
  rewound = values
  try {
    return untracked(fn)
  } finally {
    rewound = outer
  }
}

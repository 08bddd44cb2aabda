// What every source of the graph held at an earlier moment, given the states of some stores then.
import { Computation } from '../../funstate/graph/computation.js'
import { Dirty } from '../../funstate/graph/flags.js'
import { Runner } from '../../funstate/graph/resource.js'
import { Failure, rewind, valueOrThrow, type Source } from '../../funstate/graph/source.js'
import { KeyedIndex, RowNode } from '../../funstate/tree/keyed-index.js'
import { PathNode } from '../../funstate/tree/path-node.js'
import { Positions } from '../../funstate/tree/positions.js'

/** The live sources that a value was made from, and what each held. One is live if it has no past. */
type LiveInputs = Map<Source, unknown>

interface Reading {
  /** A value or a `Failure`. */
  readonly outcome: unknown
  readonly live: LiveInputs | undefined
  /** Whether any recorded store went into it. */
  readonly hasPast: boolean
}

function attempt(fn: () => unknown): unknown {
  try {
    return fn()
  } catch (error) {
    return new Failure(error)
  }
}

const presentOf = (source: Source): unknown => rewind(() => source.peekOutcome(), null)

/** What a computed's present value was made from, if that is known. */
function inputsOf(source: Source): Iterable<[Source, unknown]> | undefined {
  if (!(source instanceof Computation) || source.flags & Dirty) return undefined
  if (!source.flags) return source.seen
  const inputs: [Source, unknown][] = []
  for (let link = source.deps; link; link = link.nextDep) {
    inputs.push([link.dep as Source, (link.dep as Source).value])
  }
  return inputs
}

/** The graph asks this, as it does the values before any write, for each read made in `read`. */
export class PastValues extends Map<Source, unknown> {
  readonly #states: WeakMap<object, unknown>
  readonly #readings = new WeakMap<Source, Reading>()
  /** What the function that is running has read so far. */
  #reads: { live: LiveInputs | undefined; hasPast: boolean } = { live: undefined, hasPast: false }

  /** `states` has the state of each recorded store, by its `store` object. */
  constructor(states: WeakMap<object, unknown>) {
    super()
    this.#states = states
  }

  override has(): boolean {
    return true
  }

  override get(source: Source): unknown {
    const { outcome, live, hasPast } = this.#reading(source)
    this.#reads.hasPast ||= hasPast
    live?.forEach((value, input) => (this.#reads.live ??= new Map()).set(input, value))
    return valueOrThrow(outcome)
  }

  /** Whether anything has asked for `source` at this moment, which takes the place of watching it. */
  hasRead(source: Source): boolean {
    return this.#readings.has(source)
  }

  /** Runs `fn` on the past. A computed that calls it depends on the live sources that `fn` read. */
  readonly read = <T>(fn: () => T): T => {
    const { outcome, live } = this.#run(fn)
    for (const source of live?.keys() ?? []) attempt(() => source.track())
    return valueOrThrow(outcome) as T
  }

  #run(fn: () => unknown): Reading {
    const outer = this.#reads
    const reads = (this.#reads = { live: undefined, hasPast: false })
    const outcome = attempt(() => rewind(fn, this))
    this.#reads = outer
    return { outcome, ...reads }
  }

  #reading(source: Source): Reading {
    const known = this.#readings.get(source)
    const isSame = ([input, value]: [Source, unknown]): boolean =>
      Object.is(presentOf(input), value)
    if (known && (!known.live || [...known.live].every(isSame))) return known
    let reading = this.#run(() => this.#find(source))
    if (!reading.hasPast) {
      const outcome = presentOf(source)
      reading = { outcome, live: new Map([[source, outcome]]), hasPast: false }
    }
    this.#readings.set(source, reading)
    return reading
  }

  /** The past value of `source`. What it gives counts for nothing if it has read no recorded store. */
  #find(source: Source): unknown {
    if (source instanceof PathNode) return this.#atPath(source)
    if (source instanceof KeyedIndex) {
      return this.#states.has(source.node.store) && new Positions(this.get(source.node), source.by)
    }
    // A resource, and what a form knows of its fields, are no function of a state. Nor may they load again.
    if (source instanceof Runner || Object.hasOwn(source, 'initial')) return undefined
    if (this.#isAsItIs(source)) return valueOrThrow(source.value)
    Object.assign(this.#reads, { live: undefined, hasPast: false })
    return source.initial!()
  }

  #atPath(node: PathNode): unknown {
    if (!this.#states.has(node.store)) return undefined
    this.#reads.hasPast = true
    if (!node.parent) return this.#states.get(node.store)
    const container = this.get(node.parent)
    if (!(node instanceof RowNode) || !Array.isArray(container)) return node.pickFrom(container)
    return container[(this.get(node.index) as Positions).of(node.id)]
  }

  /** A computed whose inputs have not changed since then is not run again, and keeps its identity. */
  #isAsItIs(source: Source): boolean {
    const inputs = inputsOf(source)
    for (const [input, value] of inputs ?? []) {
      const then = input.initial && attempt(() => this.get(input))
      if (!input.initial || !Object.is(then, value)) return false
    }
    return !!inputs
  }
}

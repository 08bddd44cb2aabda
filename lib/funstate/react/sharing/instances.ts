import { valueBox, type ValueBox } from '../value-box.js'
import { isSameArgument } from './same-argument.js'
import { NOT_YET } from './use-selection.js'

/** One component's use of a hook with one argument. */
export interface Claim {
  readonly useHook: (argument: never) => unknown
  readonly argument: unknown
}

/** The hook running for one argument. */
export interface Instance extends Claim {
  readonly key: number
  /** Returns what the hook returned, or throws what it threw. */
  readonly outcome: ValueBox<() => unknown>
  readonly claims: Set<Claim>
}

/** Objects and lists all go in one bucket, where they are told apart by what they hold. */
function bucketOf(argument: unknown): unknown {
  return typeof argument === 'object' ? Object : argument
}

/** The instances under one root. Only commits change it, so an abandoned render leaves nothing. */
export class Instances {
  readonly all = new Set<Instance>()
  readonly #buckets = new Map<unknown, Set<Instance>>()
  readonly #onChange: () => void
  #lastKey = 0

  constructor(onChange: () => void) {
    this.#onChange = onChange
  }

  find({ useHook, argument }: Claim): Instance | undefined {
    for (const instance of this.#buckets.get(bucketOf(argument)) ?? []) {
      if (instance.useHook === useHook && isSameArgument(instance.argument, argument))
        return instance
    }
  }

  /** Making the same claim again changes nothing. */
  claim(claim: Claim): Instance {
    const instance = this.find(claim) ?? this.#add(claim)
    instance.claims.add(claim)
    return instance
  }

  release(claim: Claim): void {
    const instance = this.find(claim)
    if (!instance?.claims.delete(claim) || instance.claims.size) return
    const name = bucketOf(instance.argument)
    const bucket = this.#buckets.get(name)!
    bucket.delete(instance)
    if (!bucket.size) this.#buckets.delete(name)
    this.all.delete(instance)
    this.#onChange()
  }

  #add(claim: Claim): Instance {
    const outcome = valueBox<() => unknown>(() => NOT_YET)
    const instance = { ...claim, key: ++this.#lastKey, outcome, claims: new Set<Claim>() }
    const name = bucketOf(claim.argument)
    this.#buckets.set(name, (this.#buckets.get(name) ?? new Set<Instance>()).add(instance))
    this.all.add(instance)
    this.#onChange()
    return instance
  }
}

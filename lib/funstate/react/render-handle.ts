import { all, computed, shallowEqual, untracked } from '../index.js'
import type { Accessor, FunState } from '../index.js'
import { UNWRAP } from '../internal.js'
import { noteHandleUse, noteSetTaken } from './development.js'
import type { RenderSubscription } from './render-subscription.js'

/** A handle without the types of its parts, which only the public signatures need. */
export type AnyHandle = Pick<FunState<unknown>, 'get' | 'peek' | 'set' | 'mod' | 'subscribe'> & {
  prop(key: PropertyKey): AnyHandle
  at(path: string): AnyHandle
  focus(accessor: object): AnyHandle
  query(accessor: object): unknown[]
}

/** The way from a handle to one of its parts. */
type Step = (whole: AnyHandle) => AnyHandle

const itself: Accessor<unknown, unknown> = { query: (target) => [target], mod: (fn) => fn }

/** The store's own handle behind any handle. */
export function unwrap(handle: object): AnyHandle {
  return handle instanceof RenderHandle ? handle[UNWRAP] : (handle as AnyHandle)
}

/**
 * Stands in for a handle while it has one value, so that comparing props by identity compares
 * values. It reads and writes the store as that handle does, except while its `RenderSubscription` holds it.
 */
export class RenderHandle implements AnyHandle {
  readonly subscription: RenderSubscription
  /** The value that it was made for. */
  readonly value: unknown
  /** At or below an accessor, every target, since `query` reaches more of them than the first. */
  #targets: unknown[] | undefined
  /** The handle of a part. Without one, it stands for the handle of its subscription. */
  readonly #own: AnyHandle | undefined
  #get: (() => unknown) | undefined
  #past: AnyHandle | undefined

  constructor(subscription: RenderSubscription, handle: AnyHandle | undefined, value: unknown) {
    this.#own = handle
    this.subscription = subscription
    this.value = value
  }

  get [UNWRAP](): AnyHandle {
    noteHandleUse?.(this, this.#own)
    return this.#own ?? this.subscription.handle
  }

  get get(): AnyHandle['get'] {
    return (this.#get ??= () => {
      this.subscription.willRead()
      // Read even while held, so that a computed which is running learns of the dependency.
      const value = (this.#own ?? this.subscription).get()
      return this.subscription.isHeld() ? this.value : value
    })
  }

  get set(): AnyHandle['set'] {
    noteSetTaken?.(this)
    return this[UNWRAP].set
  }

  get mod(): AnyHandle['mod'] {
    return this[UNWRAP].mod
  }

  get subscribe(): AnyHandle['subscribe'] {
    return this[UNWRAP].subscribe
  }

  peek(): unknown {
    return this.subscription.isHeld() ? this.value : (this.#own ?? this.subscription).peek()
  }

  prop(key: PropertyKey): RenderHandle {
    return this.#part((whole) => whole.prop(key), !!this.#targets)
  }

  at(path: string): RenderHandle {
    return this.#part((whole) => whole.at(path), !!this.#targets)
  }

  focus(accessor: object): RenderHandle {
    return this.#part((whole) => whole.focus(accessor), true)
  }

  query(accessor: object): unknown[] {
    this.subscription.willRead()
    const targets = this[UNWRAP].query(accessor)
    return this.subscription.isHeld() ? this.#inPast().query(accessor) : targets
  }

  #part(step: Step, mayBeMany: boolean): RenderHandle {
    const { subscription } = this
    const handle = step(this[UNWRAP])
    const source = subscription.isHeld() ? step(this.#inPast()) : handle
    const value = source.peek()
    const targets = mayBeMany ? untracked(() => source.query(itself)) : undefined
    const known = subscription.parts?.get(handle)
    if (known && Object.is(known.value, value)) {
      // A path can be reached with an accessor and without, and has one target either way.
      if (!targets || !known.#targets || shallowEqual(targets, known.#targets)) return known
    }
    const part = new RenderHandle(subscription, handle, value)
    part.#targets = targets
    ;(subscription.parts ??= new WeakMap()).set(handle, part)
    return part
  }

  /** A real handle on what this one was made for, from which parts can be focused. */
  #inPast(): AnyHandle {
    return (this.#past ??= unwrap(computed(() => this.#targets ?? [this.value])).focus(all()))
  }
}

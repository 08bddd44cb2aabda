import type { AccessorOn } from './accessor.js'
import type { CheckedPath, Key, Part, PartGap, Struct, Walk } from './parts.js'

export interface SubscribeOptions {
  /** Unsubscribes when it aborts. */
  signal?: AbortSignal
  /** Also calls the listener at once, with the present value as both arguments. */
  immediate?: boolean
}

/** What the focusing methods need of `this`. */
interface Held {
  peek(): unknown
}

/** The value that a handle stands for where it is not missing. */
type Target<H> = H extends { readonly '~value'?: (value: infer T) => unknown; set: unknown }
  ? T
  : H extends { peek(): infer T }
    ? T
    : never

type MissingIn<H> = H extends {
  readonly '~this handle may be missing. Take a MaybeState, or get a sure handle from <For> or <Show>'?: () => infer Missing extends
    undefined
}
  ? Missing
  : never

/**
 * A handle of the same kind as `H`, on a part that is missing where `H` is, or where `Gap` says. It is
 * a lookup and not a condition, so that the place where the handle is used has no say in what `T` is.
 */
type Focused<H, T, Gap extends undefined> = {
  state: FunState<T, MissingIn<H> | Gap>
  readable: Readable<T | Gap>
}[H extends { set: unknown } ? 'state' : 'readable']

/**
 * A value that can be read, watched and focused.
 *
 * The focusing methods take their types from `this`, not from `T`. That is what lets a
 * `Readable<'a'>`, or any `FunState<string>`, be passed as a `Readable<string>`.
 */
export interface Readable<out T> {
  /** The value. Inside `computed` and `effect` it becomes a dependency. Works detached. */
  readonly get: () => T
  /** The value, without becoming a dependency. */
  peek(): T
  /** Calls `listener` synchronously after each change. Returns the way to stop. Works detached. */
  readonly subscribe: (
    listener: (value: T, previous: T) => void,
    options?: SubscribeOptions,
  ) => () => void

  /** The handle on a property or a list item. The same key gives the same handle. */
  prop<H extends Held, const K extends Key<Target<H>>>(
    this: H,
    // A key that is itself generic does not pass this, and so goes to the next signature.
    key: K extends PropertyKey ? K : never,
  ): Focused<H, Part<Target<H>, K>, PartGap<Target<H>, K>>
  /** The handle on one property in generic code, where the compiler cannot work out what kind of part this is. */
  prop<H extends { peek(): Struct | undefined }, K extends keyof Target<H>>(
    this: H,
    key: K,
  ): Focused<H, Target<H>[K], never>

  /** The handle at a dotted path, such as `'user.emails.0'`. */
  at<H extends Held, P extends string>(
    this: H,
    path: CheckedPath<Target<H>, P>,
  ): Walk<Target<H>, P> extends [infer Value, infer Gap extends undefined]
    ? Focused<H, Value, Gap>
    : never

  /** The handle on an accessor's target. On a traversal, it reads the first and writes to all. */
  focus<H extends Held, A, Total extends boolean = false>(
    this: H,
    accessor: AccessorOn<Target<H>, A, Total>,
  ): Focused<H, A, [Total] extends [true] ? never : undefined>

  /** Every target of an accessor. It is tracked, like `get`. */
  query<H extends Held, A>(this: H, accessor: AccessorOn<Target<H>, A>): A[]
}

/**
 * A handle on a part of a store, which can also be written.
 *
 * `Missing` is `undefined` where the part may not be there, as below a `null` or in a removed row.
 * Then `get()` gives `undefined`, and a write changes nothing.
 */
export interface FunState<in out T, out Missing extends undefined = never> extends Readable<
  T | Missing
> {
  /** Replaces the value. Works detached. */
  readonly set: (value: T) => void
  /** Replaces the value with `fn` of it. Works detached. */
  readonly mod: (fn: (value: T) => T) => void
  /** Only in the type. */
  readonly '~value'?: (value: T) => T
  /** Only in the type. The compiler prints its name when `Missing` does not fit. */
  readonly '~this handle may be missing. Take a MaybeState, or get a sure handle from <For> or <Show>'?: () => Missing
}

/** Any `FunState<T>`, whether or not its part may be missing. */
export type MaybeState<T> = FunState<T, undefined>

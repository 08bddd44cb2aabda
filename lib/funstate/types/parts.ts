// The types of a value's parts.

export type Nil = null | undefined
export type List = readonly unknown[] | Nil
export type ItemOf<L> = L extends readonly (infer Item)[] ? Item : never

/** Values that are replaced whole, and have no parts to focus on. */
type Atom =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | Date
  | RegExp
  | ReadonlySet<unknown>
  | ((...args: never) => unknown)

/** An object that is no collection and no date. */
export type Struct = object & { [Symbol.iterator]?: never; getTime?: never }

/** `undefined` if a `T` can be null or undefined, so that its parts can be missing. */
export type Gap<T> = T extends Nil ? undefined : never

/** The keys that `prop` takes on a `T`. In a union, those that every member has. */
export type Key<T> = keyof NonNullable<T> & KeyKind<NonNullable<T>>

type KeyKind<T> = [T] extends [Atom | ReadonlyMap<unknown, unknown>]
  ? never
  : [T] extends [readonly unknown[]]
    ? number | `${number}` | 'length'
    : PropertyKey

/** `undefined` where `K` is one of a record's keys, which may be absent and can be created. */
type Unset<T, K> = T extends readonly unknown[]
  ? never
  : K extends keyof T
    ? Record<never, never> extends Record<K, 1>
      ? undefined
      : K extends keyof Declared<T>
        ? never
        : undefined
    : never

/** A type's own declared keys, without its index signatures. */
type Declared<T> = { [K in keyof T as Record<never, never> extends Record<K, 1> ? never : K]: 1 }

/** `undefined` where `K` is a position that the list may not reach. */
type Beyond<T, K> = T extends readonly unknown[]
  ? K extends number
    ? `${K}` extends keyof T
      ? never
      : undefined
    : never
  : never

/** The condition only sheds this name from the result, which a user's declarations could not refer to. */
export type Part<T, K> = K extends unknown
  ? NonNullable<T>[K & keyof NonNullable<T>] | Unset<NonNullable<T>, K>
  : never
export type PartGap<T, K> = Gap<T> | Beyond<NonNullable<T>, K>

/** The key of `T` that a segment of a path names, or `never`. */
type KeyNamed<T, Segment> =
  Segment extends PathKey<T>
    ? Segment
    : Segment extends `${infer N extends number}`
      ? N & PathKey<T>
      : never

/** The keys that a path can spell. A tuple has its positions as strings, and no others. */
type PathKey<T> = Key<T> &
  (NonNullable<T> extends readonly unknown[] & { length: infer Length }
    ? number extends Length
      ? string | number
      : string
    : string | number)

/** Follows a dotted path, to `[value, gap]`. It visits the segments given and no others. */
export type Walk<T, P extends string, Missing = never> = P extends `${infer Head}.${infer Rest}`
  ? Walk<Part<T, KeyNamed<T, Head>>, Rest, Missing | PartGap<T, KeyNamed<T, Head>>>
  : [Part<T, KeyNamed<T, P>>, Missing | PartGap<T, KeyNamed<T, P>>]

/**
 * `P` if it is a path in `T`. Otherwise, the ways in which its first wrong segment could be right,
 * which an editor offers as completions and the compiler lists in its error.
 */
export type CheckedPath<T, P extends string> = [Mend<T, P>] extends [never] ? P : Mend<T, P>

type Mend<T, P extends string, Done extends string = ''> = P extends `${infer Head}.${infer Rest}`
  ? [KeyNamed<T, Head>] extends [never]
    ? Choices<T, Done>
    : Mend<Part<T, KeyNamed<T, Head>>, Rest, `${Done}${Head}.`>
  : [KeyNamed<T, P>] extends [never]
    ? Choices<T, Done>
    : never

type Choices<T, Done extends string> = [PathKey<T>] extends [never]
  ? Done extends `${infer Whole}.`
    ? Whole
    : 'a value with no parts'
  : `${Done}${PathKey<T>}`

/** A `T` that can be edited in place. Lists are spelled `X[]`, which keeps recursive types lazy. */
export type Draft<T> = T extends Exclude<Atom, ReadonlySet<unknown>> | Nil
  ? T
  : T extends ReadonlyMap<infer K, infer V>
    ? Map<K, Draft<V>>
    : T extends ReadonlySet<infer V>
      ? Set<Draft<V>>
      : T extends readonly (infer Item)[]
        ? Item[] extends T
          ? Draft<Item>[]
          : { -readonly [K in keyof T]: Draft<T[K]> }
        : T extends object
          ? { -readonly [K in keyof T]: Draft<T[K]> }
          : T

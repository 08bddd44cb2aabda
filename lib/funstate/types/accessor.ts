import type { Nil } from './parts.js'

/**
 * A way to the `A`s in an `S`. `Total` is true if there is always exactly one, which is how a
 * handle knows that its value cannot be missing.
 */
export interface Accessor<S, A, Total extends boolean = boolean> {
  readonly query: (whole: S) => A[]
  readonly mod: (fn: (target: A) => A) => (whole: S) => S
  /** Only in the type. */
  readonly '~total'?: Total
}

/** What `focus` takes on an `S`: an accessor of `S`, or of a wider type, such as a readonly list. */
export interface AccessorOn<S, A, Total extends boolean = boolean> {
  readonly query: (whole: S) => A[]
  readonly mod: (fn: (target: A) => A) => (whole: S) => unknown
  readonly '~total'?: Total
}

/** An accessor into a list, be it readonly or missing. */
export interface ListAccessor<A> {
  readonly query: (list: readonly A[] | Nil) => A[]
  readonly mod: (fn: (item: A) => A) => <L extends readonly A[] | Nil>(list: L) => L
}

/** An accessor into a Map, be it readonly or missing. */
export interface MapAccessor<K, V> {
  readonly query: (map: ReadonlyMap<K, V> | Nil) => (V | undefined)[]
  readonly mod: (
    fn: (value: V | undefined) => V | undefined,
  ) => <M extends ReadonlyMap<K, V> | Nil>(map: M) => M
}

import type { AccessorOn } from '../types/accessor.js'
import type { FunState, Readable } from '../types/handles.js'
import type { Nil } from '../types/parts.js'

/** What a live list is made from: a readable of a list, record or Map, which may be missing. */
export interface Rows {
  peek(): object | Nil
  readonly subscribe: unknown
}

type Collection<L extends Rows> = NonNullable<ReturnType<L['peek']>>

export type RowOf<L extends Rows> =
  Collection<L> extends readonly (infer Row)[]
    ? Row
    : Collection<L> extends ReadonlyMap<unknown, infer Row>
      ? Row
      : Collection<L>[keyof Collection<L>]

/** The keys of the record or Map that the rows come from, or `never` if that is a list. */
type KeyOf<L extends Rows> = L extends { readonly '~key': infer Key }
  ? Key
  : Collection<L> extends readonly unknown[]
    ? never
    : Collection<L> extends ReadonlyMap<infer Key, unknown>
      ? Key
      : `${keyof Collection<L> & (string | number)}`

/** The live list of `Row`s that is made from `L`. Its rows can be written if those of `L` can. */
export type ListOf<L extends Rows, Row = RowOf<L>> = L extends
  { set: unknown } | { '~writable': true }
  ? LiveList<Row, KeyOf<L>>
  : ReadonlyLiveList<Row, KeyOf<L>>

type SortValue = number | string | bigint | boolean | Date | Nil

export type SortKey = SortValue | readonly SortValue[]

/** A live list of rows that cannot be written, such as those of a computed. */
export interface ReadonlyLiveList<Row, Key = never> extends Readable<readonly Row[]> {
  /** Only in the type: the keys of the record or Map that the rows come from. */
  readonly '~key': Key
}

/** A live list whose rows are a store's own. `For` and `focus` hand them out as `FunState`s. */
export type LiveList<Row, Key = never> = {
  /** The handle on an accessor's target, for as long as that is in the list. */
  focus<A>(accessor: AccessorOn<readonly Row[], A>): FunState<A, undefined>
  /** Only in the type. */
  readonly '~writable': true
} & ReadonlyLiveList<Row, Key>

/** Rows in groups. `keys` and `For` go over the groups. */
export interface LiveGroups<Key, List extends { peek(): unknown }> extends Readable<
  ReadonlyMap<Key, ReturnType<List['peek']>>
> {
  /** The rows with this key, which may be none. The same key gives the same list. Works detached. */
  readonly group: (key: Key) => List
}

import type { FunState, Readable } from '../../index.js'

/** Any `Readable` or `FunState` of a `T`. */
export interface Holding<T> {
  peek(): T
  readonly subscribe: unknown
}

export type ValueOf<H> = H extends Holding<infer T> ? T : H extends () => infer T ? T : never

/** A handle on a `T` that can be written if `H` can. */
export type SameKind<H, T> = [H] extends [{ set: unknown } | { '~writable': true }]
  ? FunState<T>
  : Readable<T>

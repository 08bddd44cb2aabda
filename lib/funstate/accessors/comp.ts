import { SHORTCUT, type AnyAccessor } from '../graph/accessor-protocol.js'
import type { Accessor, AccessorOn } from '../types/accessor.js'

/** `NoInfer`, but it leaves no trace in the type that the next accessor is built from. */
type Given<T> = [T][T extends unknown ? 0 : never]

/** Total only if every step is. */
type Every<Totals> = [Totals] extends [true] ? true : false

/**
 * One accessor after another. For more than five, nest it.
 *
 * @example
 * const titles = app.query(comp(prop('todos'), all(), prop('title')))
 */
export function comp<S, A, B, TA extends boolean = false, TB extends boolean = false>(
  a: Accessor<S, A, TA>,
  b: AccessorOn<Given<A>, B, TB>,
): Accessor<S, B, Every<TA | TB>>
export function comp<
  S,
  A,
  B,
  C,
  TA extends boolean = false,
  TB extends boolean = false,
  TC extends boolean = false,
>(
  a: Accessor<S, A, TA>,
  b: AccessorOn<Given<A>, B, TB>,
  c: AccessorOn<Given<B>, C, TC>,
): Accessor<S, C, Every<TA | TB | TC>>
export function comp<S, A, B, C, D>(
  a: Accessor<S, A>,
  b: AccessorOn<Given<A>, B>,
  c: AccessorOn<Given<B>, C>,
  d: AccessorOn<Given<C>, D>,
): Accessor<S, D>
export function comp<S, A, B, C, D, E>(
  a: Accessor<S, A>,
  b: AccessorOn<Given<A>, B>,
  c: AccessorOn<Given<B>, C>,
  d: AccessorOn<Given<C>, D>,
  e: AccessorOn<Given<D>, E>,
): Accessor<S, E>
export function comp(...accessors: object[]): object {
  const steps = accessors as AnyAccessor[]
  const accessor: AnyAccessor = {
    query: (whole) =>
      steps.reduce((targets, step) => targets.flatMap((target) => step.query(target)), [whole]),
    mod: (fn) => steps.reduceRight((inner, step) => step.mod(inner), fn),
    [SHORTCUT]: (handle) => steps.reduce((outer, step) => outer.focus(step), handle),
  }
  return accessor
}

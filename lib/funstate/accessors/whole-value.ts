// Accessors whose target is the whole value, seen in another way.
import { SHORTCUT, type AnyAccessor } from '../graph/accessor-protocol.js'
import { View } from '../graph/derived.js'
import type { Handle } from '../graph/handle.js'
import type { Accessor } from '../types/accessor.js'
import type { Gap, Nil } from '../types/parts.js'
import { TRAITS } from '../values/accessor-traits.js'
import { ABSENT, hasKey, isObject, readKey, withMember } from '../values/container.js'
import { shallowEqual } from '../values/shallow-equal.js'

/** A view whose parts are its parent's parts, so that they keep their paths. */
class SeeThrough extends View {
  override child(key: unknown): Handle {
    return this.parent.child(key)
  }
}

/** A collection is the same collection through `optional()`, and there it keeps its path. */
export function pastOptional(handle: Handle): Handle {
  return handle instanceof View && handle.accessor === present ? handle.parent : handle
}

/** Gives an accessor a view of its own making, one for each parent. */
function withView(accessor: AnyAccessor, make: (parent: Handle) => View): AnyAccessor {
  const views = new WeakMap<Handle, View>()
  const shortcut = (parent: Handle): View =>
    views.get(parent) ?? views.set(parent, make(parent)).get(parent)!
  return { ...accessor, [SHORTCUT]: shortcut }
}

function guarded(name: string, test: (value: unknown) => unknown): AnyAccessor {
  return {
    query: (value) => (test(value) ? [value] : []),
    mod: (fn) => (value) => (test(value) ? fn(value) : value),
    [TRAITS]: { name, place: 'whole' },
  }
}

const present = /* @__PURE__ */ guarded(
  'optional()',
  (value) => value !== undefined && value !== null,
)
const presentOnPath = /* @__PURE__ */ withView(present, (parent) => new SeeThrough(parent, present))

/**
 * The value, unless it is `null` or `undefined`.
 *
 * @example
 * app.prop('nickname').focus(optional()).mod((name) => name.trim())
 */
export function optional<S>(): Accessor<S, NonNullable<S>> {
  return presentOnPath as never
}

/**
 * One variant of a union: the value, while it passes a type guard.
 *
 * @example
 * shape.focus(narrow((shape) => shape.kind === 'circle')).prop('radius').set(2)
 */
export function narrow<S, A extends S>(guard: (value: S) => value is A): Accessor<S, A> {
  return guarded('narrow(…)', guard as (value: unknown) => boolean) as never
}

/**
 * The value, or `fallback` while it is `null` or `undefined`. A write starts from the fallback.
 *
 * @example
 * app.prop('company').focus(orDefault({ name: '' })).prop('name').set('Acme')
 */
export function orDefault<S>(
  fallback: NoInfer<NonNullable<S>>,
): Accessor<S | Nil, NonNullable<S>, true> {
  const accessor: AnyAccessor = {
    query: (value) => [value ?? fallback],
    mod: (fn) => (value) => {
      const previous = value ?? fallback
      const next = fn(previous)
      return Object.is(next, previous) ? value : next
    },
    [TRAITS]: { name: 'orDefault(…)', place: 'whole' },
  }
  return accessor as never
}

/**
 * Some of an object's properties, as an object that changes only when one of them does.
 *
 * @example
 * user.focus(pick(['name', 'email']))
 */
export function pick<S, const K extends keyof NonNullable<S>>(
  keys: readonly K[],
): Accessor<S, Pick<NonNullable<S>, K>, [Gap<S>] extends [never] ? true : false> {
  const take = (whole: object): object =>
    Object.fromEntries(
      keys.filter((key) => hasKey(whole, key)).map((key) => [key, readKey(whole, key)]),
    )
  const put =
    (part: object) =>
    (whole: object, key: K): object => {
      const value = readKey(part, key)
      const has = hasKey(part, key)
      const same = has === hasKey(whole, key) && Object.is(value, readKey(whole, key))
      return same ? whole : withMember(whole, key, has ? value : ABSENT)
    }
  const accessor: AnyAccessor = {
    query: (whole) => (isObject(whole) ? [take(whole)] : []),
    mod: (fn) => (whole) =>
      isObject(whole) ? keys.reduce(put(fn(take(whole)) as object), whole) : whole,
    [TRAITS]: { name: 'pick(…)' },
  }
  const sameParts = (a: unknown[], b: unknown[]): boolean =>
    a.length === b.length && a.every((part, i) => shallowEqual(part, b[i]))
  return withView(accessor, (parent) => new SeeThrough(parent, accessor, sameParts)) as never
}

/**
 * The value in another form. `from` must undo `to`.
 *
 * @example
 * celsius.focus(viewed((c) => c * 1.8 + 32, (f) => (f - 32) / 1.8))
 */
export function viewed<S, A>(
  to: (whole: S) => A,
  from: (view: NoInfer<A>) => S,
): Accessor<S, A, true> {
  const accessor: Accessor<S, A, true> = {
    query: (whole) => [to(whole)],
    mod: (fn) => (whole) => {
      const previous = to(whole)
      const next = fn(previous)
      return Object.is(next, previous) ? whole : from(next)
    },
  }
  return Object.assign(accessor, { [TRAITS]: { name: 'viewed(…)' } })
}

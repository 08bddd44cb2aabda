// Accessors of one member of a container.
import { SHORTCUT, type AnyAccessor } from '../graph/accessor-protocol.js'
import { propertyKey } from '../graph/handle.js'
import { keyAccessor } from '../graph/key-accessor.js'
import type { Accessor, ListAccessor, MapAccessor } from '../types/accessor.js'
import type { Key, Part, PartGap } from '../types/parts.js'

function member(key: unknown): AnyAccessor {
  return { ...keyAccessor(key), [SHORTCUT]: (handle) => handle.child(key) }
}

/**
 * A property.
 *
 * @example
 * user.focus(comp(prop('address'), prop('city')))
 */
export function prop<S, const K extends Key<S>>(
  key: K,
): Accessor<S, Part<S, K>, [PartGap<S, K>] extends [never] ? true : false> {
  return member(propertyKey(key)) as never
}

/**
 * The item at a position, if the list is that long.
 *
 * @example
 * todos.focus(index(0))
 */
export function index<A>(position: number): ListAccessor<A> {
  return member(position) as never
}

/**
 * The entry of a Map. It is `undefined` while absent, and a write creates it.
 *
 * @example
 * scores.focus(entry('ada')).mod((score = 0) => score + 1)
 */
export function entry<K, V>(key: NoInfer<K>): MapAccessor<K, V> {
  return member(key) as never
}

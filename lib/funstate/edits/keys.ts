import { pastOptional } from '../accessors/whole-value.js'
import { freeze } from '../development/switches.js'
import { Derived } from '../graph/derived.js'
import type { Handle } from '../graph/handle.js'
import { handleOf } from '../graph/unwrap.js'
import { KeyedIndex } from '../tree/keyed-index.js'
import { PathNode } from '../tree/path-node.js'
import type { Readable } from '../types/handles.js'
import type { Hint } from '../types/hint.js'
import type { Nil, Struct } from '../types/parts.js'
import { isObject, readKey } from '../values/container.js'
import { shallowEqual } from '../values/shallow-equal.js'

/** Refuses a live list of a list, whose rows have ids and no keys. */
type Keyed<K> = [K] extends [never] ? never : unknown

const cache = /* @__PURE__ */ new WeakMap<Handle, Map<PropertyKey, Derived>>()

function listKeys(collection: unknown, by: PropertyKey): unknown[] {
  if (Array.isArray(collection)) return collection.map((row) => readKey(row, by))
  if (collection instanceof Map) return [...(collection.keys() as Iterable<unknown>)]
  return isObject(collection) ? Object.keys(collection) : []
}

function keysOf(handle: Handle, by: PropertyKey): Derived {
  const index = handle instanceof PathNode ? KeyedIndex.of(handle, by) : undefined
  return new Derived(() => {
    const found = listKeys(index ? index.track().collection : handle.track(), by)
    freeze?.(found)
    return found
  }, shallowEqual)
}

/**
 * The ids of a list's rows, or the keys of a record or Map. It changes only when membership or order
 * does, and an edit inside a row costs it nothing.
 *
 * @example
 * keys(app.prop('todos')).subscribe((ids) => console.log(ids))
 */
export function keys<K>(live: { readonly '~key': K } & Keyed<K>): Readable<readonly K[]>
export function keys<Row extends { id: unknown }>(
  list: Readable<readonly Row[] | Nil>,
): Readable<readonly Row['id'][]>
export function keys<Row, By extends keyof Row>(
  list: Readable<readonly Row[] | Nil>,
  by: By,
): Readable<readonly Row[By][]>
export function keys<K>(map: Readable<ReadonlyMap<K, unknown> | Nil>): Readable<readonly K[]>
export function keys<R extends Struct>(
  record:
    | Readable<R | Nil>
    | Hint<'pass a handle on a list, record or Map, without get(). For rows that have no id, name their field too'>,
): Readable<readonly `${keyof R & (string | number)}`[]>
export function keys(collection: object, field?: PropertyKey): unknown {
  const handle = pastOptional(handleOf(collection))
  if (handle.keysBy) return handle.keysBy(field)
  const by = field ?? 'id'
  const byField = cache.get(handle) ?? new Map<PropertyKey, Derived>()
  if (!byField.has(by)) cache.set(handle, byField.set(by, keysOf(handle, by)))
  return byField.get(by)
}

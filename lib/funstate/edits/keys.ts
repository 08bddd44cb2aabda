import { isObject, readKey } from '../container.js'
import { Derived } from '../graph/derived.js'
import type { Handle } from '../graph/handle.js'
import { freeze } from '../development.js'
import { shallowEqual } from '../shallow-equal.js'
import { KeyedIndex } from '../tree/keyed-index.js'
import { PathNode } from '../tree/path-node.js'
import type { Readable } from '../types/handles.js'
import type { IdField, KeysOf } from '../types/parts.js'
import { handleOf } from '../unwrap.js'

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
export function keys<C extends object | null | undefined, K extends PropertyKey = 'id'>(
  collection: Readable<C>,
  ...[by]: IdField<C, K>
): Readable<KeysOf<C, K>> {
  const handle = handleOf(collection)
  const field = by ?? 'id'
  const byField = cache.get(handle) ?? new Map<PropertyKey, Derived>()
  if (!byField.has(field)) cache.set(handle, byField.set(field, keysOf(handle, field)))
  return byField.get(field) as unknown as Readable<KeysOf<C, K>>
}

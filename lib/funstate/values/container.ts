// Objects, arrays and Maps, read and written through one set of functions.

/** In place of a value: there is no such key or item. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol()

type Fields = Record<PropertyKey, unknown>

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

/** Whether a value is an object of no class, from this realm or another. */
export function isPlain(value: unknown): value is Fields {
  if (!isObject(value)) return false
  const prototype = Object.getPrototypeOf(value) as object | null
  // Not a comparison with Object.prototype, which differs from one realm to the next.
  return !prototype || !Object.getPrototypeOf(prototype)
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
}

/** Whether a value is data through and through, with no getter that could depend on its other keys. */
export function isData(value: unknown): boolean {
  return Array.isArray(value) || isPlain(value) || value instanceof Map
}

export function hasKey(container: object, key: unknown): boolean {
  return container instanceof Map ? container.has(key) : Object.hasOwn(container, key as string)
}

export function ownKeys(container: object): unknown[] {
  return container instanceof Map
    ? [...(container.keys() as Iterable<unknown>)]
    : Reflect.ownKeys(container)
}

/** Whether a write to `key` has somewhere to go. A list has no room past its end. */
export function hasRoom(container: unknown, key: unknown): container is object {
  return Array.isArray(container)
    ? typeof key === 'number' && key >>> 0 === key && key < container.length
    : isObject(container)
}

export function readKey(container: unknown, key: unknown): unknown {
  if (!isObject(container)) return undefined
  if (container instanceof Map) return container.get(key)
  const value = (container as Fields)[key as string]
  // Keys such as `constructor` are data like any other, so what every object inherits is not there.
  const mayBeInherited = typeof value === 'function' || key === '__proto__'
  return mayBeInherited && !hasKey(container, key) ? undefined : value
}

/** The value under `key`, or `ABSENT` if there is no such key. */
export function memberOf(container: object, key: unknown): unknown {
  return hasKey(container, key) ? readKey(container, key) : ABSENT
}

/** Changes `container` in place. */
export function writeKey(container: object, key: unknown, value: unknown): void {
  if (container instanceof Map) container.set(key, value)
  else if (key !== '__proto__') (container as Fields)[key as string] = value
  else Object.defineProperties(container, Object.getOwnPropertyDescriptors({ [key]: value }))
}

/** Changes `container` in place. */
export function deleteKey(container: object, key: unknown): void {
  if (container instanceof Map) container.delete(key)
  else if (Array.isArray(container)) container.splice(key as number, 1)
  else delete (container as Fields)[key as string]
}

export function shallowCopy<T extends object>(container: T): T {
  if (Array.isArray(container) || ArrayBuffer.isView(container)) {
    return (container as unknown[]).slice() as T
  }
  const prototype = Object.getPrototypeOf(container) as object | null
  const copy = container instanceof Map ? new Map(container) : { ...container }
  return (prototype === Object.prototype ? copy : Object.setPrototypeOf(copy, prototype)) as T
}

/** A copy of `container` with one key written. */
export function withKey<T extends object>(container: T, key: unknown, value: unknown): T {
  const copy = shallowCopy(container)
  writeKey(copy, key, value)
  return copy
}

/** A copy of `container` with one key written, or left out if `value` is `ABSENT`. */
export function withMember<T extends object>(container: T, key: unknown, value: unknown): T {
  const copy = withKey(container, key, value)
  if (value === ABSENT) deleteKey(copy, key)
  return copy
}

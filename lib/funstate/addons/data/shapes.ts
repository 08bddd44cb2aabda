export type Fields = Record<string, unknown>

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

/** A record, from this realm or another, and not an instance of a class. */
export function isFields(value: unknown): value is Fields {
  const prototype = isObject(value) && (Object.getPrototypeOf(value) as object | null)
  return prototype === null || (prototype && Object.getPrototypeOf(prototype) === null)
}

export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value)
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && 'then' in value && typeof value.then === 'function'
}

/** An own property, so that a key such as `constructor` is data like any other. */
export function fieldOf(record: unknown, key: string): unknown {
  return isFields(record) && Object.hasOwn(record, key) ? record[key] : undefined
}

/** `Date`, `Map`, `Uint8Array` and so on for a built-in of any realm, and `Object` for the rest. */
export function builtInName(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1)
}

/** How a message names a value that cannot be stored or sent. */
export function kindOf(value: unknown): string {
  if (value === undefined) return 'undefined'
  if (!isObject(value)) return `a ${typeof value}`
  if (isFields(value) || isList(value)) return 'a reference to its own container'
  return `an instance of ${value.constructor?.name || 'a class'}`
}

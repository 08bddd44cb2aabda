import { isObject, isPlain } from '../../internal.js'

export type Fields = Record<string, unknown>

export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value)
}

/** An own property, so that a key such as `constructor` is data like any other. */
export function fieldOf(record: unknown, key: string): unknown {
  return isPlain(record) && Object.hasOwn(record, key) ? record[key] : undefined
}

/** `Date`, `Map`, `Uint8Array` and so on for a built-in of any realm, and `Object` for the rest. */
export function builtInName(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1)
}

/** How a message names a value that cannot be stored or sent. */
export function kindOf(value: unknown): string {
  if (value === undefined) return 'undefined'
  if (!isObject(value)) return `a ${typeof value}`
  if (isPlain(value) || isList(value)) return 'a reference to its own container'
  return `an instance of ${value.constructor?.name || 'a class'}`
}

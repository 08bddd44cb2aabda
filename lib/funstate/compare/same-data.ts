import { hasKey, isData, isObject, ownKeys, readKey } from '../values/container.js'

const kindOf = (value: object): string => Object.prototype.toString.call(value)

/** What an object holds, if that is not in its keys. */
function contentOf(value: object): unknown {
  if (value instanceof Date) return value.getTime()
  if (value instanceof RegExp || kindOf(value) === '[object URL]') return `${value as RegExp}`
  return value instanceof Set ? [...(value as Set<unknown>)] : undefined
}

/**
 * Whether two values hold the same data, though either may be a copy or have crossed a wire. An
 * instance with no keys to go by, such as a File, equals only itself, unless `trustsOpaque`.
 */
export function sameData(first: unknown, second: unknown, trustsOpaque = false): boolean {
  if (!isObject(first) || first === second) return Object.is(first, second)
  const pending = [first, second]
  /** The pairs that have been met, so that data which refers to itself ends the comparison. */
  const met = new Map<unknown, unknown>()
  while (pending.length) {
    const b = pending.pop()
    const a = pending.pop()
    if (Object.is(a, b)) continue
    if (!isObject(a) || !isObject(b) || kindOf(a) !== kindOf(b)) return false
    if (met.get(a) === b) continue
    met.set(a, b)
    const content = contentOf(a)
    if (content !== undefined) {
      pending.push(content, contentOf(b))
      continue
    }
    const keys = ownKeys(a)
    if (keys.length !== ownKeys(b).length || !(keys.length || trustsOpaque || isData(a)))
      return false
    for (const key of keys) {
      if (!hasKey(b, key)) return false
      pending.push(readKey(a, key), readKey(b, key))
    }
  }
  return true
}

/** Whether `whole` has all the data of `part`, and at most some more fields. */
export function containsData(whole: unknown, part: unknown): boolean {
  if (!isData(whole) || !isData(part) || Array.isArray(part)) return sameData(whole, part, true)
  return ownKeys(part as object).every((key) =>
    sameData(readKey(whole, key), readKey(part, key), true),
  )
}

/**
 * Whether two rows that came about apart are copies of one, as when both were fetched. An id alone
 * does not settle that: two tabs may each have given the next number to a row of their own.
 */
export function isCopy(a: unknown, b: unknown): boolean {
  return containsData(a, b) || containsData(b, a)
}

/** The share of one row's fields that another has too, from 0 to 1. It tells rows with one id apart. */
export function likenessOf(row: unknown, other: unknown): number {
  const keys = isObject(row) ? ownKeys(row) : []
  const equal = keys.filter((key) => sameData(readKey(row, key), readKey(other, key), true))
  return keys.length && equal.length / keys.length
}

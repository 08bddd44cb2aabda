import { isPlain } from '../../internal.js'

/** Below this, members are compared by identity, which also ends a cycle. */
const MAX_DEPTH = 10

/** Plain objects, lists and dates are the same by what they hold, and all else by identity. */
export function isSameArgument(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true
  if (depth === MAX_DEPTH) return false
  if (a instanceof Date && b instanceof Date) return Object.is(a.getTime(), b.getTime())
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, i) => isSameArgument(item, b[i], depth + 1))
  }
  if (!isPlain(a) || !isPlain(b)) return false
  const keys = Object.keys(a)
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && isSameArgument(a[key], b[key], depth + 1))
  )
}

import { hasKey, isData, isObject, ownKeys, readKey } from '../container.js'

const kindOf = (value: object): string => Object.prototype.toString.call(value)

/** Whether two values hold the same data, though either may be a copy or have crossed a wire. */
export function sameData(a: unknown, b: unknown, open: unknown[] = []): boolean {
  if (Object.is(a, b) || open.includes(a)) return true
  if (!isObject(a) || !isObject(b) || kindOf(a) !== kindOf(b)) return false
  if (a instanceof Date) return a.getTime() === (b as Date).getTime()
  if (a instanceof Set) return sameData([...a], [...(b as Set<unknown>)], [...open, a])
  const keys = ownKeys(a)
  // With no keys to go by, as in a File or a URL, an instance is the same only as itself.
  if (!keys.length && !isData(a)) return false
  const inside = [...open, a]
  return (
    keys.length === ownKeys(b).length &&
    keys.every((key) => hasKey(b, key) && sameData(readKey(a, key), readKey(b, key), inside))
  )
}

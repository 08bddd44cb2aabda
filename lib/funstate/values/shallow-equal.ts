import { hasKey, isPlain } from './container.js'

/**
 * Whether two values are the same, or are arrays or plain objects with the same members.
 *
 * @example
 * const open = computed(() => todos.get().filter((todo) => !todo.done), { equals: shallowEqual })
 */
export function shallowEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.findIndex((item, i) => !Object.is(item, b[i])) < 0
  }
  if (!isPlain(a) || !isPlain(b)) return false
  const keys = Object.keys(a)
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => hasKey(b, key) && Object.is(a[key], b[key]))
  )
}

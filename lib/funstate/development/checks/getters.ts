// A copy of a plain object has the value that each getter gave at that moment, and never another.
import { isData, isObject, ownKeys, readKey } from '../../values/container.js'

/** The name of one getter of each plain object in state that has any. */
let getters: WeakMap<object, string> | undefined

/** In a getter's source, a sign that it works from other data. One that returns a variable does not. */
const DERIVES = /\bthis\b|\(\)\.|return[^;\n]*\w[.(]/

export function noteGetter(owner: object, key: string, getter: unknown): void {
  if (!DERIVES.test(String(getter))) return
  ;(getters ??= new WeakMap()).set(owner, key)
}

/** `original`, which has been frozen, is being copied. */
export function warnIfHasGetter(original: object): void {
  const key = getters?.get(original)
  if (key === undefined) return
  getters!.delete(original)
  console.warn(
    `funlens: an object in state has the getter "${key}". A write copies the object, and the copy ` +
      `keeps the value that "${key}" had before. Derive it with computed() instead.`,
  )
}

/** Finds the copies that a spread or a draft made on the way from `before` to `after`. */
export function warnOfCopiedGetters(before: unknown, after: unknown): void {
  if (!getters) return
  const met = new Set<unknown>()
  const pairs = [[before, after]]
  for (const [old, copy] of pairs) {
    if (old === copy || !isObject(old) || !isObject(copy) || !isData(old) || met.has(old)) continue
    met.add(old)
    const getter = getters.get(old)
    if (getter === undefined) {
      for (const key of ownKeys(old)) pairs.push([readKey(old, key), readKey(copy, key)])
    } else if (Object.getOwnPropertyDescriptor(copy, getter)?.writable !== undefined) {
      warnIfHasGetter(old)
    }
  }
}

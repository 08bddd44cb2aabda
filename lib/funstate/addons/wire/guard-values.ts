import { intercept, type PathStep, type MaybeState } from '../../index.js'
import { pathText } from '../data/path-text.js'
import { builtInName, isFields, isList, isObject, kindOf } from '../data/shapes.js'
import { origins } from '../origins.js'

/** What can travel to another replica, besides plain objects and lists. */
export interface Carrier {
  /** Ends the sentence "state.a is a function, which …". */
  readonly refusal: string
  fits(value: unknown, step: PathStep | undefined): boolean
}

/** Structured clone, as in `postMessage`, which would make an instance of a class a plain object. */
export const cloning: Carrier = {
  refusal: 'cannot be sent to another tab or thread. Keep it outside the shared state.',
  fits(value) {
    if (!isObject(value)) return typeof value !== 'function' && typeof value !== 'symbol'
    if (value instanceof Map || value instanceof Set) return true
    try {
      return builtInName(value) !== 'Object' && Boolean(structuredClone(value))
    } catch {
      return false
    }
  },
}

function refuse(path: readonly PathStep[], what: string, carrier: Carrier): never {
  throw new TypeError(`funlens: ${pathText(path)} is ${what}, which ${carrier.refusal}`)
}

/** A copy of a key that is a symbol or an object would be another key. */
function checkKey(path: readonly PathStep[], carrier: Carrier): void {
  const step = path.at(-1)
  const key = typeof step === 'object' && 'key' in step ? step.key : undefined
  if (typeof step === 'symbol') refuse(path, 'keyed by a symbol', carrier)
  if (isObject(key) || typeof key === 'symbol')
    refuse(path, 'keyed by an object or symbol', carrier)
}

function partsOf(value: unknown): Iterable<readonly [PathStep, unknown]> {
  if (isList(value)) return value.entries()
  if (value instanceof Set) return [...(value as Set<unknown>)].entries()
  if (value instanceof Map)
    return Array.from(value, ([key, part]) => [{ key: key as unknown }, part])
  return isFields(value) ? Reflect.ownKeys(value).map((key) => [key, value[key as string]]) : []
}

function check(value: unknown, path: PathStep[], carrier: Carrier, open: unknown[] = []): void {
  checkKey(path, carrier)
  const fits = isFields(value) || isList(value) || carrier.fits(value, path.at(-1))
  if (!fits || open.includes(value)) refuse(path, kindOf(value), carrier)
  if (!isObject(value)) return
  open.push(value)
  for (const [step, part] of partsOf(value)) {
    path.push(step)
    check(part, path, carrier, open)
    path.pop()
  }
  open.pop()
}

/**
 * Throws if `state` holds what `carrier` cannot carry, and refuses any later write of such a thing.
 * After the commit would be too late: the replicas would differ. Returns the way to stop.
 */
export function guardValues(state: MaybeState<unknown>, carrier: Carrier): () => void {
  check(state.peek(), [], carrier)
  return intercept(state, ({ origin, changes }) => {
    if (origin === origins.remote) return
    for (const change of changes) {
      if (change.type === 'set' || change.type === 'add' || change.type === 'insert') {
        check(change.value, [...change.path], carrier)
      }
    }
  })
}

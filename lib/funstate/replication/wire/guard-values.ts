import { MAX_DEPTH } from '../../addon-kit/data/max-depth.js'
import { pathText } from '../../addon-kit/data/path-text.js'
import { builtInName, isList, kindOf } from '../../addon-kit/data/shapes.js'
import { origins } from '../../addon-kit/origins.js'
import { intercept, type PathStep, type MaybeState } from '../../index.js'
import { isObject, isPlain } from '../../internal.js'

/** What can travel to another replica, besides plain objects and lists. */
export interface Carrier {
  /** Ends the sentence "state.a is a function, which …". */
  readonly refusal: string
  fits(value: unknown, step: PathStep | undefined): boolean
  /** Whether a string or a key would arrive as another. */
  altersText?(text: string): boolean
}

/** Structured clone, as in `postMessage`, which would make an instance of a class a plain object. */
export const cloning: Carrier = {
  refusal: 'cannot be sent to another tab or thread. Keep it outside the shared state.',
  fits(value) {
    if (!isObject(value)) return typeof value !== 'function' && typeof value !== 'symbol'
    if (value instanceof Map || value instanceof Set) return true
    try {
      // React Native cannot clone, and has no other tab to send a value to.
      return builtInName(value) !== 'Object' && Boolean(globalThis.structuredClone?.(value) ?? true)
    } catch {
      return false
    }
  },
}

function refuse(path: readonly PathStep[], what: string, carrier: Carrier): never {
  throw new TypeError(`funlens: ${pathText(path)} is ${what}, which ${carrier.refusal}`)
}

function refuseDepth(path: readonly PathStep[]): never {
  throw new RangeError(
    `funlens: ${pathText(path.slice(0, 8))}… is nested more than ${MAX_DEPTH} levels deep, which ` +
      'is the limit for shared state. Keep such data flat, with ids that refer to its parts.',
  )
}

function checkText(text: unknown, path: readonly PathStep[], carrier: Carrier): void {
  if (typeof text !== 'string' || !carrier.altersText?.(text)) return
  throw new TypeError(
    `funlens: ${pathText(path)} has half of a surrogate pair, as when text is cut inside an ` +
      'emoji, and would arrive changed. Mend the text with toWellFormed().',
  )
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
  return isPlain(value) ? Reflect.ownKeys(value).map((key) => [key, value[key as string]]) : []
}

function check(value: unknown, path: PathStep[], carrier: Carrier, open: Set<unknown>): void {
  if (path.length > MAX_DEPTH) refuseDepth(path)
  checkKey(path, carrier)
  checkText(path.at(-1), path, carrier)
  checkText(value, path, carrier)
  const fits = isPlain(value) || isList(value) || carrier.fits(value, path.at(-1))
  if (!fits || open.has(value)) refuse(path, kindOf(value), carrier)
  if (!isObject(value)) return
  open.add(value)
  for (const [step, part] of partsOf(value)) {
    path.push(step)
    check(part, path, carrier, open)
    path.pop()
  }
  open.delete(value)
}

/**
 * Throws if `state` holds what `carrier` cannot carry, and refuses any later write of such a thing.
 * After the commit would be too late: the replicas would differ. Returns the way to stop.
 */
export function guardValues(state: MaybeState<unknown>, carrier: Carrier): () => void {
  check(state.peek(), [], carrier, new Set())
  return intercept(state, ({ origin, changes }) => {
    if (origin === origins.remote) return
    for (const change of changes) {
      if (change.type === 'set' || change.type === 'add' || change.type === 'insert') {
        check(change.value, [...change.path], carrier, new Set())
      }
    }
  })
}

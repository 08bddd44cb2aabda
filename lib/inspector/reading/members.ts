// The parts of any value, found without running the app's code: no getter is called.
import { isHandle } from '../recording/subjects.js'

export interface Members {
  readonly size: number
  /** Whether the keys are positions. */
  readonly isList: boolean
  keyAt(position: number): unknown
  get(key: unknown): unknown
}

/** Stands in a tree for something that is no value of the app's. */
export class Note {
  readonly text: string
  readonly tone: 'quiet' | 'good' | 'busy' | 'bad'

  constructor(text: string, tone: Note['tone'] = 'quiet') {
    this.text = text
    this.tone = tone
  }
}

/** Listing the keys of a large record takes long, so they are kept until a key comes or goes. */
let largeKeys: WeakMap<object, unknown[]> | undefined

export function forgetKeys(): void {
  largeKeys = undefined
}

function keysOf(container: object, list: () => unknown[]): unknown[] {
  const keys = largeKeys?.get(container) ?? list()
  if (keys.length > 1000) (largeKeys ??= new WeakMap()).set(container, keys)
  return keys
}

function property(object: object, key: unknown): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(object, key as PropertyKey)
  return descriptor && !('value' in descriptor) ? new Note('getter') : descriptor?.value
}

function listOf(items: ArrayLike<unknown>): Members {
  return { size: items.length, isList: true, keyAt: (at) => at, get: (at) => items[at as number] }
}

function keyed(keys: unknown[], get: Members['get']): Members {
  return { size: keys.length, isList: false, keyAt: (at) => keys[at], get }
}

/** `undefined` for a value that is shown whole. */
export function membersOf(value: unknown): Members | undefined {
  if (typeof value !== 'object' || !value) return undefined
  try {
    if (Array.isArray(value)) return listOf(value)
    if (value instanceof Note || value instanceof Node || value === window) return undefined
    if (isHandle(value) || Object.hasOwn(value, '$$typeof')) return undefined
    if (ArrayBuffer.isView(value) && 'length' in value) return listOf(value as Uint8Array)
    if (value instanceof Set) return listOf(keysOf(value, () => [...(value as Set<unknown>)]))
    if (value instanceof Map) {
      const map = value as Map<unknown, unknown>
      return keyed(
        keysOf(map, () => [...map.keys()]),
        (key) => map.get(key),
      )
    }
    const keys = keysOf(value, () => Object.keys(value))
    const isPlain = Object.prototype.toString.call(value) === '[object Object]'
    return isPlain || keys.length ? keyed(keys, (key) => property(value, key)) : undefined
  } catch {
    // A revoked proxy, or a window of another origin.
    return undefined
  }
}

// Typed arrays and class instances cannot be frozen, so a change in place is found by looking twice.
import { isData, isObject } from '../../values/container.js'
import { shallowEqual } from '../../values/shallow-equal.js'
import { describe, type Located } from './describe.js'

/** These bound what one look costs, whatever the size of the state. */
const MOST_VALUES = 200
const MOST_BYTES = 2 ** 22

/** What cannot be frozen, with the checksum that a typed array had when it came into state. */
let unfreezable: WeakMap<object, number | undefined> | undefined

function checksum(view: ArrayBufferView): number {
  // A buffer that was transferred to a worker has no length, and can be given no new view.
  if (!view.byteLength) return 0
  const bytes = new Uint8Array(view.buffer, view.byteOffset, Math.min(view.byteLength, MOST_BYTES))
  let sum = 0
  for (let i = 0; i < bytes.length; i++) sum = Math.imul(sum ^ bytes[i]!, 0x01000193) + 1
  return sum
}

function contentsOf(value: object): unknown {
  if (ArrayBuffer.isView(value)) return checksum(value)
  const kind = Object.prototype.toString.call(value)
  if (kind === '[object URL]' || kind === '[object URLSearchParams]') return `${value as URL}`
  if (value instanceof Map || value instanceof Set) return [...value.entries()].flat()
  return Object.values(Object.getOwnPropertyDescriptors(value)).map((each): unknown => each.value)
}

export function noteUnfreezable(value: object): void {
  ;(unfreezable ??= new WeakMap()).set(
    value,
    ArrayBuffer.isView(value) ? checksum(value) : undefined,
  )
}

/** The objects nearest to the top of `root` that cannot be frozen. */
function unfreezableIn(root: unknown): object[] {
  const values = [root]
  for (const value of values) {
    if (!isObject(value) || !isData(value) || values.length >= MOST_VALUES) continue
    for (const part of partsOf(value)) if (values.push(part) >= MOST_VALUES) break
  }
  return values.filter((value): value is object => unfreezable!.has(value as object))
}

function* partsOf(data: object): Iterable<unknown> {
  if (Array.isArray(data) || data instanceof Map) yield* data.values()
  else for (const key in data) yield Object.getOwnPropertyDescriptor(data, key)?.value
}

function warn(handle: Located, changed: object): void {
  const kind = (changed.constructor as { name?: string } | undefined)?.name ?? 'object'
  console.warn(
    `funlens: the ${kind} in ${describe(handle)} was changed in place, so nothing that watches it ` +
      'hears of the change. Make a copy, change that, and write it.',
  )
}

/** Looks at `previous` before a `mod`. Returns the second look, which takes what the `mod` gave. */
export function watchInPlace(handle: Located, previous: unknown): (value: unknown) => void {
  const objects = unfreezable ? unfreezableIn(previous) : []
  const contents = objects.map(contentsOf)
  return (value) => {
    // An instance may change its own insides when it is used, so only a write of nothing is suspect.
    const changed = objects.find(
      (object, i) =>
        (value === previous || ArrayBuffer.isView(object)) &&
        !shallowEqual(contents[i], contentsOf(object)),
    )
    if (!changed) return
    noteUnfreezable(changed)
    warn(handle, changed)
  }
}

/** `value` is written where it already is. */
export function warnIfRefilled(handle: Located, value: unknown): void {
  if (!ArrayBuffer.isView(value)) return
  const before = unfreezable?.get(value)
  noteUnfreezable(value)
  if (before !== undefined && before !== unfreezable!.get(value)) warn(handle, value)
}

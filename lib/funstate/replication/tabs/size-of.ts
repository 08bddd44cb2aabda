import { isObject } from '../../internal.js'

/** Text and bytes count as one value for each so many of them. */
const BYTES_PER_VALUE = 64

/** About how many values `root` holds, counted up to `most`. */
export function sizeOf(root: unknown, most: number): number {
  const pending = [root]
  let size = 1
  while (pending.length && size < most) {
    const value = pending.pop()
    if (typeof value === 'string') size += value.length / BYTES_PER_VALUE
    else if (ArrayBuffer.isView(value)) size += value.byteLength / BYTES_PER_VALUE
    else if (isObject(value)) {
      const isCollection = Array.isArray(value) || value instanceof Map || value instanceof Set
      for (const part of isCollection ? value.values() : Object.values(value)) {
        if (++size >= most) break
        pending.push(part)
      }
    }
  }
  return size
}

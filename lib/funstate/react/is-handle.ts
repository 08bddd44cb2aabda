import type { Readable } from '../index.js'

/** Whether this is a `Readable` or `FunState`, as opposed to a value. */
export function isHandle(candidate: unknown): candidate is Readable<unknown> {
  const handle = candidate as Partial<Readable<unknown>> | null | undefined
  return typeof handle?.peek === 'function' && typeof handle.focus === 'function'
}

// Warnings for a write, or a callback, that is unlikely to do what was meant.
import { isObject } from '../../values/container.js'
import { describe, type Located } from './describe.js'
import { warnOfCopiedGetters } from './getters.js'
import { warnIfRefilled, watchInPlace } from './in-place.js'

/** What `value` is and how to mend that, if it is of a kind that is often written by mistake. */
function slipIn(value: unknown): string | undefined {
  if (typeof value === 'function') {
    return 'a function. To work from the present value, call mod(fn), not set(fn)'
  }
  if (value instanceof Promise) {
    return 'a promise. Await it first, then write; the callback of mod() cannot be async'
  }
  if (isObject(value) && Object.hasOwn(value, 'nativeEvent')) {
    return 'an event. Write the value that it carries, or spread bindValue() on the input'
  }
}

/** Such values are fine in a place that is empty, or holds one already. */
export function warnOfOddValue(handle: Located, present: unknown, value: unknown): void {
  const slip = slipIn(value)
  if (!slip || present === undefined || present === null || slipIn(present)) return
  console.warn(`funlens: ${describe(handle)} was given ${slip}.`)
}

export function checkReplacement(handle: Located, present: unknown, value: unknown): void {
  if (Object.is(present, value)) return warnIfRefilled(handle, value)
  warnOfOddValue(handle, present, value)
  warnOfCopiedGetters(present, value)
}

/** `fn` of a `mod` on `node`, with warnings for what it does besides returning a value. */
export function watchedModifier(
  node: Located & { raw(): unknown },
  fn: (value: unknown) => unknown,
): typeof fn {
  return (previous) => {
    const lookAgain = watchInPlace(node, previous)
    const value = fn(previous)
    lookAgain(value)
    if (!Object.is(node.raw(), previous)) {
      console.warn(
        `funlens: ${describe(node)} was written while mod() or update() was working on its old ` +
          'value, so that write is lost. Make it before or after.',
      )
    }
    return value
  }
}

/** A function that only returns a promise does not count: its writes may all be synchronous. */
export function isAsyncFunction(fn: unknown): boolean {
  return Object.prototype.toString.call(fn) === '[object AsyncFunction]'
}

export function warnIfAsyncFunction(fn: unknown, place: string): void {
  if (!isAsyncFunction(fn)) return
  console.warn(
    `funlens: ${place} was given an async function, and covers only the writes before its first ` +
      `await. Await first, then call ${place} with a function that only writes.`,
  )
}

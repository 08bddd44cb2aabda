import { checkAtLeast } from '../addon-kit/check-option.js'
import type { Addon } from '../addon-kit/lifetime.js'
import { external, type Readable } from '../index.js'

/**
 * Follows `source`, changing at most once in `ms`: at once after a quiet spell, and last of all to
 * the final value. While nothing watches it, it gives the present value and runs no timer.
 *
 * @example
 * const calmQuery = throttled(app.prop('query'), 200)
 */
export function throttled<T>(source: Readable<T>, ms: number): Readable<T> & Addon {
  checkAtLeast(0, 'the time between changes', ms)
  let shown: { value: T } | undefined
  let stop: (() => void) | undefined
  let isDisposed = false

  function follow(onChange: () => void): void {
    // Nothing listens during the pause, so the writes in it hand nothing out and copy nothing.
    const show = (value: T): void => {
      stop?.()
      const timer = setTimeout(resume, ms)
      stop = () => clearTimeout(timer)
      shown = { value }
      onChange()
    }
    const resume = (): void => {
      const value = source.peek()
      if (Object.is(value, shown?.value)) stop = source.subscribe(show)
      else show(value)
    }
    shown = { value: source.peek() }
    stop = source.subscribe(show)
  }

  const readable = external(
    () => (shown ? shown.value : source.peek()),
    (onChange) => {
      if (!isDisposed) follow(onChange)
      return () => {
        stop?.()
        if (!isDisposed) shown = undefined
      }
    },
  )
  return Object.assign(readable, {
    dispose() {
      isDisposed = true
      shown ??= { value: source.peek() }
      stop?.()
    },
  })
}

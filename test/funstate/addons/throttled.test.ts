import { computed, funState } from 'funlens'
import { throttled } from 'funlens/addons'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

it('changes at once, then at most once a period, and ends on the last value', () => {
  const count = funState(0)
  const calm = throttled(count, 100)
  const seen = []
  calm.subscribe((value) => seen.push(value))
  for (let value = 1; value <= 7; value++) {
    count.set(value)
    vi.advanceTimersByTime(30)
  }
  expect(seen).toEqual([1, 4, 7])
  vi.runAllTimers()
  count.set(8)
  count.set(9)
  expect([seen, calm.get()]).toEqual([[1, 4, 7, 8], 8])
})

it('can be focused, and spares a computed source its runs during the pause', () => {
  const count = funState(0)
  const derive = vi.fn(() => ({ double: count.get() * 2 }))
  const double = throttled(computed(derive), 100).prop('double')
  double.subscribe(() => {})
  for (let value = 1; value <= 50; value++) count.set(value)
  expect(derive).toHaveBeenCalledTimes(2)
  vi.runAllTimers()
  expect(double.get()).toBe(100)
})

it('gives the present value and runs no timer while nothing watches', () => {
  const count = funState(0)
  const calm = throttled(count, 100)
  const stop = calm.subscribe(() => {})
  count.set(1)
  count.set(2)
  stop()
  expect([calm.get(), vi.getTimerCount()]).toEqual([2, 0])
})

it('stays where it is once it is disposed of', () => {
  const count = funState(0)
  const calm = throttled(count, 100)
  calm.subscribe(() => {})
  count.set(1)
  calm.dispose()
  count.set(2)
  expect([calm.get(), vi.getTimerCount()]).toEqual([1, 0])
})

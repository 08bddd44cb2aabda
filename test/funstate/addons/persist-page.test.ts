// @vitest-environment jsdom
import { funState } from 'funlens'
import { persist } from 'funlens/addons'
import { afterEach, expect, it, onTestFinished, vi } from 'vitest'

function setUp(options = {}) {
  const count = funState(0)
  const saved = persist(count, { key: 'count', delayMs: 60_000, ...options })
  onTestFinished(saved.dispose)
  return { count, saved }
}

const stored = (storage = localStorage) => JSON.parse(storage.getItem('count') ?? '{}').state

afterEach(() => {
  vi.restoreAllMocks()
  localStorage.clear()
})

it('uses sessionStorage when asked, and saves at once when the page is hidden', () => {
  setUp({ storage: 'session' }).count.set(1)
  document.dispatchEvent(new Event('visibilitychange'))
  vi.spyOn(document, 'hidden', 'get').mockReturnValue(true)
  document.dispatchEvent(new Event('visibilitychange'))
  expect([stored(sessionStorage), stored()]).toEqual([1, undefined])
})

it('saves what is written while the page goes, and waits again once it is back', () => {
  const { count } = setUp()
  count.set(1)
  window.dispatchEvent(new Event('pagehide'))
  expect(stored()).toBe(1)
  count.set(2)
  window.dispatchEvent(new Event('pageshow'))
  count.set(3)
  expect(stored()).toBe(2)
})

it('goes on in memory where the browser blocks storage', async () => {
  vi.spyOn(window, 'localStorage', 'get').mockImplementation(() => {
    throw new DOMException('Access is denied', 'SecurityError')
  })
  const onError = vi.fn()
  const { count, saved } = setUp({ onError })
  count.set(1)
  await saved.ready
  expect([count.get(), onError.mock.calls]).toMatchObject([1, [[{ reason: 'read' }]]])
})

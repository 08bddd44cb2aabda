/**
 * Calls `onHidden` when the page is hidden or goes, which is the last moment that is sure to come.
 * `isLeaving` is true from `pagehide` on: no timer will fire after that.
 */
export function watchPage(onHidden: () => void): { isLeaving: boolean; stop(): void } {
  const listeners = new AbortController()
  const page = { isLeaving: false, stop: () => listeners.abort() }
  if (typeof document === 'undefined') return page
  const { signal } = listeners
  const leave = (): void => {
    page.isLeaving = true
    onHidden()
  }
  document.addEventListener('visibilitychange', () => document.hidden && onHidden(), { signal })
  window.addEventListener('pagehide', leave, { signal })
  window.addEventListener('pageshow', () => (page.isLeaving = false), { signal })
  return page
}

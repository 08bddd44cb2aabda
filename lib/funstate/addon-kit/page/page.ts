import { watchAppState } from './app-state.js'

export interface PageEvents {
  /** The page is hidden, which is the last moment that is sure to come. */
  onHide?(): void
  /** The page closes, or goes into the back-forward cache. No timer fires after this. */
  onLeave?(): void
  /** The page is back from that cache. */
  onReturn?(): void
  onVisible?(): void
  /** Another page has written to `localStorage` or `sessionStorage`. */
  onStorage?(event: StorageEvent): void
}

export interface Page {
  /** True from `onLeave` until `onReturn`. */
  readonly isLeaving: boolean
  stop(): void
}

/** False on a server, where a channel or a lock would be shared by the stores of all its users. */
export function isInBrowser(): boolean {
  return 'document' in globalThis || 'importScripts' in globalThis
}

/** Tells of the page's comings and goings. A native app is hidden and shown as a page is. */
export function watchPage(events: PageEvents): Page {
  if (typeof document === 'undefined' || typeof window === 'undefined') {
    const stop = watchAppState((isActive) => (isActive ? events.onVisible?.() : events.onHide?.()))
    return { isLeaving: false, stop }
  }
  const listeners = new AbortController()
  const page = { isLeaving: false, stop: () => listeners.abort() }
  const { signal } = listeners
  const own = document
  const turn = (): void => (own.hidden ? events.onHide?.() : events.onVisible?.())
  const leave = (): void => {
    page.isLeaving = true
    events.onLeave?.()
  }
  const comeBack = (): void => {
    if (!page.isLeaving) return
    page.isLeaving = false
    events.onReturn?.()
  }
  own.addEventListener('visibilitychange', turn, { signal })
  window.addEventListener('pagehide', leave, { signal })
  window.addEventListener('pageshow', comeBack, { signal })
  window.addEventListener('storage', (event) => events.onStorage?.(event), { signal })
  return page
}

import { isInBrowser } from '../../addon-kit/page/page.js'

/** How long a page waits before it takes the lock from its holder, which may be frozen. */
const PATIENCE_MS = 2000

export interface Lease {
  /** Resolves when the work may begin: with the lock, or without it if it cannot be had. */
  readonly begun: Promise<void>
  /** Gives the lock back, or stops waiting for it. */
  readonly end: () => void
}

/** A Web Lock, by which pages take turns to read, merge and write one key. */
export class WebLock {
  readonly #name: string
  readonly #locks = isInBrowser() ? globalThis.navigator?.locks : undefined
  readonly #leases = new Set<Lease>()

  constructor(name: string) {
    this.#name = name
  }

  /** Nothing where there are no locks, as on plain HTTP. */
  request(): Lease | undefined {
    const locks = this.#locks
    if (!locks) return undefined
    const waiting = new AbortController()
    let begin: () => void
    let giveBack: () => void
    const ended = new Promise<void>((resolve) => (giveBack = resolve))
    const hold = (): Promise<void> => {
      clearTimeout(timer)
      begin()
      return ended
    }
    const timer = setTimeout(() => {
      waiting.abort()
      locks.request(this.#name, { steal: true }, hold).catch(begin)
    }, PATIENCE_MS)
    const lease: Lease = {
      begun: new Promise((resolve) => (begin = resolve)),
      end: () => {
        void hold()
        waiting.abort()
        giveBack()
        this.#leases.delete(lease)
      },
    }
    locks
      .request(this.#name, { signal: waiting.signal }, hold)
      .catch(() => waiting.signal.aborted || lease.end())
    this.#leases.add(lease)
    return lease
  }

  /** A page that holds a lock, or waits for one, is not let into the back-forward cache. */
  endAll(): void {
    for (const lease of this.#leases) lease.end()
  }
}

// A web worker ends without a word to its page. So it holds a Web Lock, which the page then asks
// for: the lock comes free exactly when the worker is gone. Node has events for this.
import { randomId } from '../../addon-kit/random-id.js'
import { isOfNode, listen, type Endpoint } from './endpoint.js'

function locksFor(endpoint: Endpoint): LockManager | undefined {
  return isOfNode(endpoint) ? undefined : globalThis.navigator?.locks
}

/** Holds a lock until `released` resolves. Gives its name, or nothing where there are no locks. */
export function holdLock(endpoint: Endpoint, released: Promise<void>): Promise<string | undefined> {
  const name = `funlens/worker:${randomId()}`
  return new Promise((resolve) => {
    const request = locksFor(endpoint)?.request(name, () => (resolve(name), released))
    if (request) request.catch(() => resolve(undefined))
    else resolve(undefined)
  })
}

export function onLockFreed(endpoint: Endpoint, name: string, onExit: () => void): () => void {
  const waiting = new AbortController()
  locksFor(endpoint)
    ?.request(name, { signal: waiting.signal }, onExit)
    // The request rejects when the wait is called off.
    .catch(() => {})
  return () => waiting.abort()
}

/** Tells `onExit` of the events that mean the end. Returns the ways to stop. */
export function onExitEvents(
  endpoint: Endpoint,
  isConnected: () => boolean,
  onExit: (cause?: unknown) => void,
): (() => void)[] {
  return [
    listen(endpoint, 'exit', (code) => onExit(`it exited with code ${String(code)}`)),
    listen(endpoint, 'close', () => onExit('its port was closed')),
    listen(endpoint, 'error', (error) => {
      if (isOfNode(endpoint)) onExit(error)
      // A web worker lives through an uncaught error, unless that kept it from starting.
      else if (!isConnected()) onExit((error as ErrorEvent).message ?? 'its script did not load')
    }),
  ]
}

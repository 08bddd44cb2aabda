/** A `Worker`, a `MessagePort` or a worker's own scope, of a browser or of Node. */
export interface Endpoint {
  postMessage(message: unknown): void
}

type Listener = (event: unknown) => void

interface Emitter extends Endpoint {
  on(type: string, listener: Listener): unknown
  off(type: string, listener: Listener): unknown
}

export function isOfNode(endpoint: Endpoint): endpoint is Emitter {
  return 'on' in endpoint && 'off' in endpoint
}

/** Listens in the way of whichever runtime it is. For `message`, `listener` gets the data. */
export function listen(endpoint: Endpoint, type: string, listener: Listener): () => void {
  if (isOfNode(endpoint)) {
    endpoint.on(type, listener)
    return () => endpoint.off(type, listener)
  }
  const port = endpoint as MessagePort
  const handle = (event: Event): void =>
    listener(type === 'message' ? (event as MessageEvent).data : event)
  port.addEventListener(type, handle)
  port.start?.()
  return () => port.removeEventListener(type, handle)
}

/** The way from the worker that this runs in to the thread that made it. */
export function parentEndpoint(): Endpoint {
  if ('importScripts' in globalThis && 'postMessage' in globalThis) return globalThis
  // Not an import, which a bundler for the browser would try to follow.
  const parent = globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort
  if (parent) return parent
  throw new Error('funlens: exposeStore() runs in a worker. Anywhere else, pass it a MessagePort.')
}

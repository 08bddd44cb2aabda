// As much of the Redux DevTools extension's `connect` API as is used here.

/** The monitor's whole history, as in an exported file. */
export interface LiftedState {
  readonly computedStates: readonly { readonly state: unknown }[]
  readonly currentStateIndex?: number
}

export interface MonitorMessage {
  readonly type: string
  /** For a jump or a rollback, the JSON of the state to go to. */
  readonly state?: string
  readonly payload?: {
    readonly type: string
    readonly status?: boolean
    readonly nextLiftedState?: LiftedState
  }
}

export interface Connection {
  init(state: unknown): void
  /** With no action, `state` is a whole history. */
  send(action: { type: string } | null, state: unknown): void
  /** Returns the way to stop. After the connection's own `unsubscribe`, this would throw. */
  subscribe(listener: (message: MonitorMessage) => void): () => void
  error(message: string): void
}

interface Extension {
  connect(options: object): Connection
}

/** The monitor shows only these. Nothing can be skipped, but without `skip` a row has no Jump button. */
const FEATURES = { pause: true, export: true, import: 'custom', jump: true, skip: true }

/** The extension lists each connection until the page closes, so one that is given up is used again. */
const spare = /* @__PURE__ */ new WeakMap<Extension, Map<string, Connection[]>>()

/** A connection, and the way to give it up. Nothing without the extension. */
export function connect(
  name: string | undefined,
  maxAge: number,
): { connection: Connection; release: () => void } | undefined {
  const { __REDUX_DEVTOOLS_EXTENSION__: extension } = globalThis as {
    __REDUX_DEVTOOLS_EXTENSION__?: Extension
  }
  if (!extension) return undefined
  const byOptions = spare.get(extension) ?? new Map<string, Connection[]>()
  const options = JSON.stringify([name, maxAge])
  const free = byOptions.get(options) ?? []
  spare.set(extension, byOptions.set(options, free))
  const connection = free.pop() ?? extension.connect({ name, maxAge, features: FEATURES })
  return { connection, release: () => void free.push(connection) }
}

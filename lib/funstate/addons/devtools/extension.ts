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
  subscribe(listener: (message: MonitorMessage) => void): unknown
  unsubscribe(): void
  error(message: string): void
}

interface Extension {
  connect(options: object): Connection
}

/** The monitor shows only these. Skipping and reordering need reducers to run again. */
const FEATURES = { pause: true, export: true, import: 'custom', jump: true }

export function connect(name: string | undefined, maxAge: number): Connection | undefined {
  const { __REDUX_DEVTOOLS_EXTENSION__: extension } = globalThis as {
    __REDUX_DEVTOOLS_EXTENSION__?: Extension
  }
  return extension?.connect({ name, maxAge, features: FEATURES })
}

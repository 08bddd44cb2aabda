// Where the inspector listens in on every bus. A production build has none of this.

/** One call of `emit` or `ask`. */
export interface Sending {
  readonly bus: object
  readonly method: 'emit' | 'ask'
  readonly name: string
  readonly payload: unknown
  readonly listenerCount: number
}

/** Stands in for the call, which `send` makes. */
export type EventTap = (sending: Sending, send: () => unknown) => unknown

type Send = (name: string, payload: unknown, options?: never) => unknown

function attach(bus: Record<Sending['method'], Send>, listOf: (name: string) => unknown[]): void {
  for (const method of ['emit', 'ask'] as const) {
    const send = bus[method]
    bus[method] = (name, payload, options) => {
      const { tap } = eventInspection!
      if (!tap) return send(name, payload, options)
      const sending = { bus, method, name, payload, listenerCount: listOf(name).length }
      return tap(sending, () => send(name, payload, options))
    }
  }
}

/** False where there is neither a bundler nor a `process`, in which the comparison would throw. */
function readsAsDevelopment(): boolean {
  try {
    return process.env.NODE_ENV !== 'production'
  } catch {
    return false
  }
}

export const eventInspection =
  /* @__PURE__ */ readsAsDevelopment() && process.env.NODE_ENV !== 'production'
    ? { tap: undefined as EventTap | undefined, attach }
    : undefined

/** `*` is taken: it listens to them all. */
export type Name<Events> = Exclude<keyof Events & string, '*'>

/** What an event carries: its data, the argument of a question, or nothing. */
export type Payload<Event> = [Event] extends [(...args: infer Args) => unknown]
  ? Args extends []
    ? void
    : Args[0]
  : Event

/** What one listener answers. An event that is no question has no answer of use. */
export type Answer<Event> = [Event] extends [(...args: never) => infer Result]
  ? Awaited<Result>
  : unknown

/** `signal` aborts when the listener is removed, or the `ask` that called it is cancelled. */
export type Listener<Event> = (
  payload: Payload<Event>,
  signal: AbortSignal,
) => Answer<Event> | PromiseLike<Answer<Event>>

/** What a `*` listener receives. Checking `name` narrows `payload`. */
export type AnyEvent<Events> = {
  [N in Name<Events>]: { readonly name: N; readonly payload: Payload<Events[N]> }
}[Name<Events>]

export type ListenerOf<Events, N> = N extends keyof Events & Name<Events>
  ? Listener<Events[N]>
  : (event: AnyEvent<Events>, signal: AbortSignal) => unknown

/** The payload as an argument, which may be left out where `undefined` would do. */
export type Sending<Event, Rest extends unknown[] = []> =
  undefined extends Payload<Event>
    ? [payload?: Payload<Event>, ...rest: Partial<Rest>]
    : [payload: Payload<Event>, ...rest: Partial<Rest>]

export interface Cancellable {
  signal?: AbortSignal
}

/** Every method works detached. */
export interface EventBus<Events> {
  /** Listens until the returned function is called, or `signal` aborts. */
  readonly on: <N extends Name<Events> | '*'>(
    name: N,
    listener: ListenerOf<Events, N>,
    options?: Cancellable,
  ) => () => void
  /** Listens as `on` does, until the event has come once. */
  readonly once: EventBus<Events>['on']
  /** Removes `listener` from this event, however often it was added. */
  readonly off: <N extends Name<Events> | '*'>(name: N, listener: ListenerOf<Events, N>) => void
  /** The payload of the next such event. Rejects on `signal`, or after `timeout` milliseconds. */
  readonly waitFor: <N extends Name<Events>>(
    name: N,
    options?: Cancellable & { timeout?: number },
  ) => Promise<Payload<Events[N]>>
  /** Calls the listeners now. If any throws, the others still run, and then this throws. */
  readonly emit: <N extends Name<Events>>(name: N, ...payload: Sending<Events[N]>) => void
  /** Calls the listeners now, and resolves to their answers, in their order, once all have ended. */
  readonly ask: <N extends Name<Events>>(
    name: N,
    ...rest: Sending<Events[N], [options: Cancellable]>
  ) => Promise<Answer<Events[N]>[]>
}

/** A bus as the code that serves any map of events sees it. */
export interface UntypedBus {
  readonly on: (name: string, fn: (payload: never, signal: AbortSignal) => unknown) => () => void
  readonly emit: (name: string, payload: unknown) => void
}

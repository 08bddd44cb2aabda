import { inspection } from '../development/inspection.js'
import { batch } from '../graph/scheduler.js'
import { untracked } from '../graph/source.js'
import { handleOf } from '../graph/unwrap.js'
import { LABEL, perform } from './action.js'
import { followCalls, wipeCount, type Outcome, type Progress } from './calls.js'
import { guardedHandle } from './guarded-handle.js'
import { noteGuardedWrite, watchAbandonedCall } from './late-writes.js'

/** An async action whose calls can be cancelled. A cancelled call rejects at once, and writes no more. */
export interface CancellableAction<Args extends unknown[], Result> extends Progress {
  (...args: Args): Promise<Result>
  /** Cancels the calls that are under way. Works detached. */
  readonly cancel: () => void
  /** The action, with calls that are also cancelled when `signal` aborts. */
  readonly withSignal: (signal: AbortSignal) => (...args: Args) => Promise<Result>
}

interface Writable {
  peek(): unknown
  readonly set: unknown
}

/** Makes the function for one call, from that call's own handle and signal. */
type Body<H, Args extends unknown[], Result> = (
  state: H,
  signal: AbortSignal,
) => (...args: Args) => PromiseLike<Result>

/** Not a `DOMException`, which React Native lacks. */
function abortError(label = 'an action'): Error {
  const error = new Error(`funlens: this call of ${label} was cancelled.`)
  return Object.assign(error, { name: 'AbortError' })
}

function cancellableAction<H extends Writable, Args extends unknown[], Result>(
  state: H,
  body: Body<H, Args, Result>,
  isLatestOnly: boolean,
): CancellableAction<Args, Result> {
  const handle = handleOf(state)
  const [progress, begin] = followCalls(handle)
  const running = new Set<() => void>()
  /** Moves on when all earlier calls lose their say, even those that have left work behind and ended. */
  let round = 0

  function cancelAll(): void {
    round++
    batch(() => [...running].forEach((cancel) => cancel()))
  }

  function call(args: Args, outer?: AbortSignal): Promise<Result> {
    if (inspection?.tap?.allowsCall() === false) return new Promise(() => {})
    const controller = new AbortController()
    let resolve!: (value: Result) => void
    let reject!: (error: unknown) => void
    const promise = new Promise<Result>((...settlers) => ([resolve, reject] = settlers))
    let end: ((outcome?: Outcome) => void) | undefined
    let onAbandoned: (() => void) | undefined
    let reason: unknown

    function finish(outcome?: Outcome): void {
      running.delete(cancel)
      outer?.removeEventListener('abort', cancel)
      end?.(outcome)
    }

    function cancel(): void {
      reason = (outer?.aborted && (outer.reason as unknown)) || abortError(action[LABEL])
      // A call that nobody awaits, as in an event handler, is no unhandled rejection for this.
      promise.catch(() => {})
      reject(reason)
      onAbandoned?.()
      untracked(() => controller.abort(reason))
      finish()
    }

    function start(): void {
      if (isLatestOnly) cancelAll()
      const [roundThen, wipesThen] = [round, wipeCount(handle)]
      const guarded = guardedHandle(handle, () => {
        const isStale = reason || round !== roundThen || wipeCount(handle) !== wipesThen
        // eslint-disable-next-line @typescript-eslint/only-throw-error -- a signal's reason is any value
        if (isStale) throw reason ?? abortError(action[LABEL])
        noteGuardedWrite?.()
      })
      running.add(cancel)
      outer?.addEventListener('abort', cancel)
      end = begin({ cancel })
      const run = (): unknown => body(guarded as H, controller.signal)(...args)
      const work = Promise.resolve(perform(run, action[LABEL]) as PromiseLike<Result>)
      onAbandoned = watchAbandonedCall?.(handle, work, action[LABEL])
      work.then((value) => {
        resolve(value)
        finish({ status: 'success' })
      }, fail)
    }

    function fail(error: unknown): void {
      reject(error)
      finish({ status: 'error', error })
    }

    try {
      // In one batch, so that the status stays `pending` from the last call to this one.
      batch(outer?.aborted ? cancel : start)
    } catch (error) {
      fail(error)
    }
    return promise
  }

  const action = Object.assign((...args: Args) => call(args), progress, {
    [LABEL]: undefined as string | undefined,
    cancel: cancelAll,
    withSignal:
      (signal: AbortSignal) =>
      (...args: Args) =>
        call(args, signal),
  })
  return action
}

/**
 * An async action that `cancel()`, a signal, `wipe` and disposing of the store can stop. Each call has
 * a signal, and a handle of its own on `state` that refuses writes once the call is cancelled.
 *
 * @example
 * const upload = cancellable(photos, (photos, signal) => async (file: File) => {
 *   insert(photos, await send(file, signal))
 * })
 */
export function cancellable<H extends Writable, Args extends unknown[], Result>(
  state: H,
  body: Body<H, Args, Result>,
): CancellableAction<Args, Result> {
  return cancellableAction(state, body, false)
}

/**
 * A `cancellable` action in which each call cancels the one before, so an older answer never wins.
 *
 * @example
 * const search = latestOnly(state, (state, signal) => async (query: string) => {
 *   state.prop('results').set(await find(query, signal))
 * })
 */
export function latestOnly<H extends Writable, Args extends unknown[], Result>(
  state: H,
  body: Body<H, Args, Result>,
): CancellableAction<Args, Result> {
  return cancellableAction(state, body, true)
}

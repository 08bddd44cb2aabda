import { inspection } from '../development/inspection.js'
import { batch } from '../graph/scheduler.js'
import { untracked } from '../graph/source.js'
import { transaction } from '../transactions/transaction.js'
import type { Readable } from '../types/handles.js'
import { isThenable } from '../values/container.js'
import { followCalls, type ActionStatus, type Outcome } from './calls.js'
import { watchAbandonedCall } from './late-writes.js'

export type AnyFunction = (...args: never[]) => unknown

/** An action as a store hands it out. One that returns a promise has a status and an error. */
export type Action<F extends AnyFunction> =
  ReturnType<F> extends PromiseLike<unknown>
    ? F & { readonly status: Readable<ActionStatus>; readonly error: Readable<unknown> }
    : F

/** A function that is an action already has its label here, for a store to fill in. */
export const LABEL: unique symbol = /* @__PURE__ */ Symbol()

/** Runs `body` as a labelled, untracked transaction, and gives its result. */
export function perform(body: () => unknown, label: string | undefined): unknown {
  let result: unknown
  try {
    return transaction(() => untracked(() => (result = body())), label)
  } catch (error) {
    if (!isThenable(result)) throw error
    // An async action's first writes were refused. The rest of it runs on, and the caller hears of the refusal.
    const refuse = (): never => {
      throw error
    }
    return result.then(refuse, refuse)
  }
}

/** Makes `fn` an action on `state`, with `self` as its `this`. */
export function action(state: object, fn: AnyFunction, label: string, self: object): AnyFunction {
  if (LABEL in fn) return Object.assign(fn, { [LABEL]: label })
  const [progress, begin] = followCalls(state)

  async function follow(work: PromiseLike<unknown>): Promise<unknown> {
    let end!: (outcome: Outcome) => void
    let outcome: Outcome = { status: 'success' }
    try {
      // In a batch, so that a listener that throws does so once the call can be ended.
      batch(() => (end = begin({ onWiped: watchAbandonedCall?.(state, work, label, fn) })))
      return await work
    } catch (error) {
      outcome = { status: 'error', error }
      throw error
    } finally {
      end(outcome)
    }
  }

  const run = (...args: never[]): unknown => {
    if (inspection?.tap?.allowsCall(fn) === false) return new Promise(() => {})
    const result = perform(() => fn.apply(self, args), label)
    return isThenable(result) ? follow(result) : result
  }
  return Object.assign(run, progress)
}

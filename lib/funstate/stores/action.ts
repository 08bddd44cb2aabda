import { transaction } from '../commits/transaction.js'
import { cell, type Cell } from '../graph/cell.js'
import { untracked } from '../graph/source.js'
import type { Readable } from '../types/handles.js'

/** `pending` while any call is under way; after that, how the latest call ended. */
export type ActionStatus = 'idle' | 'pending' | 'success' | 'error'

export type AnyFunction = (...args: never[]) => unknown

/** An action as a store hands it out. One that returns a promise has a status. */
export type Action<F extends AnyFunction> =
  ReturnType<F> extends PromiseLike<unknown> ? F & { readonly status: Readable<ActionStatus> } : F

function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
}

/** Follows the calls of one async action. */
function statusKeeper(
  status: Cell<ActionStatus>,
): (call: PromiseLike<unknown>) => Promise<unknown> {
  let running = 0
  let latest: unknown
  let outcome: ActionStatus
  return async (call) => {
    let result: ActionStatus = 'error'
    latest = call
    running++
    try {
      status.put('pending')
      const value = await call
      result = 'success'
      return value
    } finally {
      if (latest === call) [outcome, latest] = [result, undefined]
      if (!--running) status.put(outcome)
    }
  }
}

/** Makes `fn` a labelled, untracked transaction, with `self` as its `this`. */
export function action(fn: AnyFunction, label: string, self: object): AnyFunction {
  const status = cell<ActionStatus>('idle', 'idle')
  const follow = statusKeeper(status)
  const run = (...args: never[]): unknown => {
    let result: unknown
    try {
      transaction(() => untracked(() => (result = fn.apply(self, args))), label)
    } catch (error) {
      if (!isPromiseLike(result)) throw error
      // Its first writes were refused. The rest of it runs on, and the caller hears of the refusal.
      const refuse = (): never => {
        throw error
      }
      result = result.then(refuse, refuse)
    }
    return isPromiseLike(result) ? follow(result) : result
  }
  return Object.assign(run, { status: status.readable })
}

// Nothing says which call of an async function a write comes from. But if a call's last step writes,
// its promise is heard to settle just after any microtask that the write has queued.
import { mayBeDevelopment } from '../development/node-env.js'
import { storeOf } from '../tree/related-handles.js'

const soon = (fn: () => void): void => void Promise.resolve().then(fn)

let isGuarded = false

/** The writes of this step go through the handle of a call that still counts. */
function markGuarded(): void {
  isGuarded = true
  soon(() => (isGuarded = false))
}

function warnIfEndsWithWrite(state: object, work: PromiseLike<unknown>, message: string): void {
  let recentWrites = 0
  let isSettled = false
  let stop: (() => void) | undefined
  const onWrite = (): void => {
    if (isGuarded) return
    soon(() => {
      recentWrites++
      soon(() => recentWrites--)
    })
  }
  const settle = (): void => {
    isSettled = true
    stop?.()
  }
  // Not at once: what is written now is the work of whoever abandons the call.
  soon(() => (stop = isSettled ? undefined : storeOf(state).subscribe(onWrite)))
  work.then(() => {
    settle()
    if (recentWrites) console.warn(`funlens: ${message}`)
  }, settle)
}

/**
 * Returns what to call once a call should write no more. It then warns if the call ends by writing.
 * `plainBody` is the function of an action that cannot be cancelled.
 */
function lateWriteWatcher(
  state: object,
  work: PromiseLike<unknown>,
  label = 'an action',
  plainBody?: object,
): () => void {
  const message = plainBody
    ? `${label} was under way when its store was wiped, and has written to it since. Make it with ` +
      'cancellable() or latestOnly(), whose calls a wipe stops.'
    : `a cancelled call of ${label} wrote to the store through a handle from outside. Write through ` +
      'the one that the call is given, as in latestOnly(state, (state) => async () => …).'
  return () => {
    // The action that logs out is under way during its own wipe, and may well write afterwards.
    const isLogOut = plainBody && /\bwipe\b/.test(Function.prototype.toString.call(plainBody))
    if (!isLogOut) warnIfEndsWithWrite(state, work, message)
  }
}

// Chosen here and not in development.ts, which the handles that this file needs are built on.
export const watchAbandonedCall =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? lateWriteWatcher : undefined
export const noteGuardedWrite =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? markGuarded : undefined

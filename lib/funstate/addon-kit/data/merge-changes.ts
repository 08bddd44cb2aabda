import { funState, type Change, type MaybeState } from '../../index.js'
import { applyWithPolicy } from '../../internal.js'

/**
 * Makes changes that may have been recorded on another state than this one, in one transaction, and
 * keeps what it can of both. Returns those that found no target.
 */
export function mergeChanges<T>(state: MaybeState<T>, changes: readonly Change[]): Change[] {
  return applyWithPolicy(state, changes, 'merge')
}

/** What `value` becomes through the changes of each of several commits. */
export function withChanges<T>(value: T, commits: readonly (readonly Change[])[]): T {
  const scratch = funState(value)
  for (const changes of commits) mergeChanges(scratch, changes)
  return scratch.peek()
}

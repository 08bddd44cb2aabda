import { applyChanges, funState, transaction, type Change, type Writable } from '../../index.js'
import { isObject } from './shapes.js'

/**
 * Makes changes that were recorded on another state than this one, in one transaction. No row is
 * doubled: one whose id is already there replaces it, and one that was to come from another list,
 * and has left that list, does not come.
 */
export function mergeChanges<T>(state: Writable<T>, changes: readonly Change[]): void {
  const gone = new Set<unknown>()
  transaction(() => {
    for (const change of changes) {
      if (change.type !== 'insert') {
        const isSkipped = applyChanges(state, [change]).length > 0
        if (isSkipped && change.type === 'remove' && isObject(change.value)) gone.add(change.value)
      } else if (!gone.has(change.value)) {
        const { path, value } = change
        const isSkipped = applyChanges(state, [change], { ifUnchanged: true }).length > 0
        if (isSkipped && isObject(path.at(-1))) {
          applyChanges(state, [{ type: 'set', path, value, previous: undefined }])
        }
      }
    }
  })
}

/** What `value` becomes through the changes of each of several commits. */
export function withChanges<T>(value: T, commits: readonly (readonly Change[])[]): T {
  const scratch = funState(value)
  for (const changes of commits) mergeChanges(scratch, changes)
  return scratch.peek()
}

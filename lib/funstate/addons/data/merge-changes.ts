import { applyChanges, funState, transaction, type Change, type MaybeState } from '../../index.js'
import { isObject } from './shapes.js'

type Insert = Change & { type: 'insert' }

/**
 * Makes changes that were recorded on another state than this one, in one transaction. No row is
 * doubled: one whose id is already there replaces it, and one that was to come from another list,
 * and has left that list, does not come.
 */
export function mergeChanges<T>(state: MaybeState<T>, changes: readonly Change[]): void {
  const gone = new Set<unknown>()
  transaction(() => {
    for (const run of runsOf(changes)) {
      if (run[0]!.type === 'insert') insertRows(state, run as Insert[], gone)
      else {
        for (const change of applyChanges(state, run)) {
          if (change.type === 'remove' && isObject(change.value)) gone.add(change.value)
        }
      }
    }
  })
}

/** The changes, cut wherever inserts begin or end. */
function runsOf(changes: readonly Change[]): Change[][] {
  const runs: Change[][] = []
  changes.forEach((change, at) => {
    const goesOn = at > 0 && (change.type === 'insert') === (changes[at - 1]!.type === 'insert')
    if (goesOn) runs.at(-1)!.push(change)
    else runs.push([change])
  })
  return runs
}

function insertRows<T>(state: MaybeState<T>, inserts: Insert[], gone: Set<unknown>): void {
  const wanted = inserts.filter(({ value }) => !gone.has(value))
  const skipped = applyChanges(state, wanted, { ifUnchanged: true }) as Insert[]
  const replacements = skipped
    .filter(({ path }) => isObject(path.at(-1)))
    .map(({ path, value }): Change => ({ type: 'set', path, value, previous: undefined }))
  applyChanges(state, replacements)
}

/** What `value` becomes through the changes of each of several commits. */
export function withChanges<T>(value: T, commits: readonly (readonly Change[])[]): T {
  const scratch = funState(value)
  for (const changes of commits) mergeChanges(scratch, changes)
  return scratch.peek()
}

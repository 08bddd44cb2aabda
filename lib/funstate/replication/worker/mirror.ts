import { keepIdentity } from '../../addon-kit/data/keep-identity.js'
import { withChanges } from '../../addon-kit/data/merge-changes.js'
import { origins } from '../../addon-kit/origins.js'
import { applyChanges, funState, intercept, onCommit, transaction } from '../../index.js'
import type { Change, Readable } from '../../index.js'

export interface Mirror {
  readonly state: Readable<unknown>
  apply(label: string | undefined, changes: readonly Change[]): void
}

/** A copy of a state that lives elsewhere. Only that state's commits, and time travel, change it. */
export function createMirror(initial: unknown): Mirror {
  const state = funState(initial)
  /** The true state, while time travel shows another. */
  let present: { value: unknown } | undefined

  intercept(state, ({ origin }) => {
    if (origin === origins.remote || origin === origins.devtools) return
    throw new TypeError("funlens: a worker's state is read-only here. Call one of its actions.")
  })
  onCommit(state, (commit) => {
    if (commit.origin !== origins.devtools) return
    present ??= { value: withChanges(state.peek(), [commit.inverse]) }
  })

  function catchUp(changes: readonly Change[]): void {
    if (present) state.set(keepIdentity(state.peek(), present.value))
    present = undefined
    applyChanges(state, changes)
  }

  return {
    state,
    apply: (label, changes) => transaction(() => catchUp(changes), label, origins.remote),
  }
}

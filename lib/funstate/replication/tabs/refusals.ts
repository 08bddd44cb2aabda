// What a tab does when its interceptors, such as `validate`, refuse the state that its logs compute.
import { changesBetween } from '../../addon-kit/data/changes-between.js'
import { withChanges } from '../../addon-kit/data/merge-changes.js'
import { keepAccepted } from '../../addon-kit/keep-accepted.js'
import type { MaybeState } from '../../index.js'
import { above } from './choose-base.js'
import type { Logs } from './logs.js'
import { keyOf, type Edit } from './messages.js'
import { inOrder } from './timelines.js'

export interface Refusal {
  readonly error: unknown
}

/** Writes a value to the state, and gives the refusal if there is one. */
type Show = (value: unknown) => Refusal | undefined

/**
 * Shows the state without the edits that are refused, and gives each of those with its error. If the
 * base is refused even without them, it gives that refusal. `first` is that of all the edits together.
 */
export function findRefused(logs: Logs, show: Show, first: Refusal): Map<Edit, unknown> | Refusal {
  const edits = inOrder(...logs.all.map((log) => log.edits))
  const errors = new Map(edits.map((edit) => [edit, first.error]))
  const showOnly = (kept: readonly Edit[]): Refusal | undefined => {
    const keys = new Set(kept.map(keyOf))
    return show(logs.value((edit) => keys.has(keyOf(edit))))
  }
  const accepted = keepAccepted(edits, (tried, [edit]) => {
    const refusal = showOnly(tried)
    if (refusal) errors.set(edit!, refusal.error)
    return !refusal
  })
  for (const edit of accepted) errors.delete(edit)
  return showOnly(accepted) ?? errors
}

/**
 * Replaces a base that is refused, as the merge of two sound ones may be, by one that outranks it. That
 * is the same, but for the refused parts, which are as `state` has them.
 */
export function repairBase(logs: Logs, state: MaybeState<unknown>, show: Show): void {
  const present = state.peek()
  const changes = changesBetween(
    present,
    logs.value(() => false),
  )
  const accepted = keepAccepted(changes, (tried) => !show(withChanges(present, [tried])))
  const base = withChanges(present, [accepted])
  for (const log of logs.all) {
    const snapshot = log.snapshot()
    log.rebase({ ...snapshot, base, rank: above(snapshot.rank, snapshot.rank) }, snapshot.edits)
  }
}

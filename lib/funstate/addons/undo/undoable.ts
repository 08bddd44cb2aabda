import { checkAtLeast } from '../../addon-kit/check-option.js'
import { onWipe } from '../../addon-kit/data-age.js'
import type { Addon } from '../../addon-kit/lifetime.js'
import { origins } from '../../addon-kit/origins.js'
import { outsideValue } from '../../addon-kit/outside-value.js'
import { applyChanges, computed, funState, invertChanges, onCommit } from '../../index.js'
import { batch, transaction } from '../../index.js'
import type { Change, Commit, Readable, MaybeState } from '../../index.js'
import { authorOf } from '../../internal.js'
import { continues, typingIn, type Write } from './typing.js'

export interface UndoOptions {
  /** How many steps are kept. 100 by default. */
  limit?: number
  /** Typing in one place is one step until it pauses this long. 500 by default; 0 never groups. */
  groupMs?: number
}

export interface UndoStep {
  /** The label of the action or transaction, such as `todos/add`. */
  readonly label: string | undefined
  readonly changes: readonly Change[]
}

export interface UndoHistory extends Addon {
  /** Takes back the latest step, and keeps what others have written since. False if there is none. */
  readonly undo: () => boolean
  readonly redo: () => boolean
  readonly canUndo: Readable<boolean>
  readonly canRedo: Readable<boolean>
  /** The steps that can be undone, oldest first. */
  readonly past: Readable<readonly UndoStep[]>
  /** Forgets every step. The state stays as it is. */
  readonly clear: () => void
}

/** The changes without those that an optimistic write made and has taken back. */
function standing(changes: readonly Change[]): readonly Change[] {
  const isReverted = (change: Change): boolean | undefined => authorOf(change)?.isReverted
  return changes.some(isReverted) ? changes.filter((change) => !isReverted(change)) : changes
}

/**
 * Records the app's own commits under `state` as steps that can be undone and redone.
 *
 * @example
 * const history = undoable(app.prop('todos'), { limit: 50 })
 * history.undo()
 */
export function undoable<T>(
  state: MaybeState<T>,
  { limit = 100, groupMs = 500 }: UndoOptions = {},
): UndoHistory {
  checkAtLeast(1, 'limit', limit)
  checkAtLeast(0, 'groupMs', groupMs)
  let steps: UndoStep[] = []
  let edits = 0
  const revision = outsideValue(() => edits)
  /** How many steps at the end are undone. As state, it is rolled back with an undo that fails. */
  const undone = funState(0)
  /** The last step's write, while more typing may join it. */
  let typing: Write | undefined
  let typedAt = 0
  /** Told what an undo or redo did in the end, with any amendments. */
  let onTravelled: ((changes: readonly Change[]) => void) | undefined

  function touch(): void {
    edits++
    revision.changed()
  }

  /** Set when a revert may have left steps with nothing in them. */
  let hasReverts = false

  function onReverted(): void {
    hasReverts = true
    touch()
  }

  /** The steps from `start` to `end`, as far as they have not been reverted. */
  function stepsBetween(start: number, end?: number): UndoStep[] {
    const chosen = steps.slice(start, end)
    if (!hasReverts) return chosen
    return chosen
      .map(({ label, changes }) => ({ label, changes: standing(changes) }))
      .filter(({ changes }) => changes.length)
  }

  function record({ label, changes: all }: Commit): void {
    const changes = standing(all)
    if (!changes.length) return
    for (const change of changes) authorOf(change)?.onReverted.add(onReverted)
    if (undone.peek()) {
      steps.splice(-undone.peek())
      undone.set(0)
    }
    if (hasReverts) steps = stepsBetween(0)
    hasReverts = false
    const last = typing
    const lastAt = typedAt
    typing = groupMs && !authorOf(changes[0]!) ? typingIn({ label, changes }) : undefined
    if (typing) typedAt = Date.now()
    const joins = last && typing && typedAt - lastAt < groupMs && continues(last, typing)
    if (joins && steps.at(-1)!.label === label) {
      steps.pop()
      typing = { ...typing!, previous: last.previous }
      if (Object.is(typing.value, typing.previous)) typing = undefined
      else steps.push({ label, changes: [typing] })
    } else if (steps.push({ label, changes }) > limit) steps.shift()
    touch()
  }

  /** Goes one step back or forward, passing over any of which others' writes have left nothing. */
  function travel(back: boolean): boolean {
    typing = undefined
    return batch(() => {
      try {
        return transaction(() => takeStep(back), back ? 'undo' : 'redo', origins.history)
      } finally {
        onTravelled = undefined
        touch()
      }
    })
  }

  function takeStep(back: boolean): boolean {
    const orient = (changes: readonly Change[]): readonly Change[] =>
      back ? invertChanges(changes) : changes
    for (;;) {
      const at = steps.length - undone.peek() - (back ? 1 : 0)
      const step = steps[at]
      if (!step) return false
      undone.mod((count) => count + (back ? 1 : -1))
      const changes = orient(standing(step.changes))
      if (applyChanges(state, changes, { ifUnchanged: true }).length === changes.length) continue
      // A row that is taken out may have been edited by others, and must come back as they left it.
      onTravelled = (made) => (steps[at] = { label: step.label, changes: orient(made) })
      return true
    }
  }

  const stop = onCommit(state, (commit) => {
    if (commit.origin === origins.local) record(commit)
    else if (commit.origin === origins.history) onTravelled?.(commit.changes)
  })

  function forget(): void {
    steps.length = 0
    typing = undefined
    batch(() => {
      undone.set(0)
      touch()
    })
  }

  /** As state, a clearing takes effect with its transaction, after the writes that came before it. */
  const clearings = funState(0)
  onCommit(clearings, forget)
  const stopWiping = onWipe(state, forget)

  function doneCount(): number {
    revision.readable.get()
    return Math.max(0, steps.length - undone.get())
  }

  return {
    undo: () => travel(true),
    redo: () => travel(false),
    canUndo: computed(() => stepsBetween(0, doneCount()).length > 0),
    canRedo: computed(() => stepsBetween(doneCount()).length > 0),
    past: computed(() => stepsBetween(0, doneCount())),
    clear: () => clearings.mod((count) => count + 1),
    dispose() {
      stop()
      stopWiping()
      forget()
    },
  }
}

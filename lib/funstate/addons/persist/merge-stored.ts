import { changesBetween } from '../../addon-kit/data/changes-between.js'
import { isSameData, keepIdentity } from '../../addon-kit/data/keep-identity.js'
import { withChanges } from '../../addon-kit/data/merge-changes.js'
import { keepAccepted } from '../../addon-kit/keep-accepted.js'
import { origins } from '../../addon-kit/origins.js'
import type { OnConflict, Overlap, StoredValue, Taken } from '../../addon-kit/stored-parts.js'
import { tryCommit } from '../../addon-kit/try-commit.js'
import { isWithin } from '../../addon-kit/version-vector.js'
import type { Change, MaybeState } from '../../index.js'
import { mergeValues } from '../../internal.js'
import { holdsWork, type Conflict } from './conflicts.js'
import { heardOn, joinMarks } from './marks.js'
import type { Save, SaveHistory } from './save-history.js'

export interface MergeTarget {
  readonly state: MaybeState<unknown>
  readonly history: SaveHistory
  readonly overlaps: ReadonlySet<Overlap>
}

export interface Merged {
  /** What is known of the storage now. Nothing if the stored value itself was refused. */
  readonly latest?: Save
  readonly conflicts: readonly Conflict[]
  /** The state has edits of other tabs that the stored value lacks. */
  readonly isAhead?: boolean
  /** What the tabs have taken in, which is theirs to show once the outcome is reported. */
  readonly taken: readonly Taken[]
  readonly refusal?: Refusal | undefined
}

interface Refusal {
  readonly error: unknown
}

/** `value`, with each part that is also synced between tabs as the tabs have it. */
export function withOverlaps(overlaps: Iterable<Overlap>, value: unknown): unknown {
  for (const overlap of overlaps) value = overlap.overlay(value)
  return value
}

function show(state: MaybeState<unknown>, value: unknown): Refusal | undefined {
  let refusal: Refusal | undefined
  tryCommit(
    () => state.set(keepIdentity(state.peek(), value)),
    { label: 'load', origin: origins.load },
    (error) => (refusal = { error }),
  )
  if (refusal || value === undefined || state.peek() !== undefined) return refusal
  return { error: 'the state has no place for it: a parent is missing.' }
}

function merge(base: unknown, ours: unknown, theirs: unknown, onConflict?: OnConflict): unknown {
  return mergeValues(base, keepIdentity(base, ours), keepIdentity(base, theirs), onConflict)
}

/**
 * Shows a save that was read, with what this page has written, `ours`, on top. Where `syncTabs`
 * shares the state, its log decides, and the merge of values sees the same on every side.
 */
export function mergeStored(
  { state, history, overlaps }: MergeTarget,
  ours: unknown,
  theirs: Save,
): Merged {
  const conflicts: Conflict[] = []
  const note: OnConflict = (path, lost) => void (holdsWork(lost) && conflicts.push({ path, lost }))
  const taken = [...overlaps].flatMap((overlap) => {
    const on = (save: Save): StoredValue => ({ ...save, heard: heardOn(save, overlap.channel) })
    return overlap.take(on(theirs), history.stored.map(on), note) ?? []
  })
  const overlaid = (value: unknown): unknown => withOverlaps(overlaps, value)

  const known = history.latest
  let latest = theirs
  if (!isWithin(known.seen, theirs.seen)) {
    // A text that was written without a save that this page knows of gets that save back first.
    const ancestor = isWithin(theirs.seen, known.seen) ? theirs : history.ancestorOf(theirs)
    const sides = [ancestor, known, theirs].map(({ value }) => overlaid(value))
    const value = merge(sides[0], sides[1], sides[2], note)
    latest = { ...joinMarks(known, theirs), value, isMerged: true }
  }
  const merged = merge(overlaid(known.value), overlaid(ours), overlaid(latest.value), note)

  const refusal = show(state, merged)
  if (refusal && show(state, theirs.value)) {
    for (const one of taken) one.drop()
    return { conflicts: [], refusal, taken: [] }
  }
  if (refusal) {
    const accepts = (changes: readonly Change[]): boolean =>
      !show(state, withChanges(theirs.value, [changes]))
    keepAccepted(changesBetween(theirs.value, merged), accepts)
    conflicts.push({ path: [], lost: ours })
  }

  // An edit may have had no effect until the stored value brought what it was made on.
  const isAhead =
    taken.length > 0 &&
    !isSameData(theirs.value, merged) &&
    [...overlaps].some((overlap) => !isWithin(overlap.heard(), heardOn(theirs, overlap.channel)))
  return { latest, conflicts, refusal, isAhead, taken }
}

import { hash } from '../../addon-kit/data/hash.js'
import { keepIdentity } from '../../addon-kit/data/keep-identity.js'
import { randomId } from '../../addon-kit/random-id.js'
import type { OnConflict } from '../../addon-kit/stored-parts.js'
import { isWithin, union, type Vector } from '../../addon-kit/version-vector.js'
import { mergeValues } from '../../internal.js'
import type { Edit, Rank, Snapshot, Timeline } from './messages.js'
import { commonAncestor, compareRanks, reach, valueAfter, withNewDefaults } from './timelines.js'

export interface Meeting {
  readonly ours: Snapshot
  readonly theirs: Snapshot
  /** The edits of both, in order. One that was refused has no changes. */
  readonly edits: readonly Edit[]
  /** The name of the log. */
  readonly log: string
  /** A value with all that this log does not answer for made the same, whatever it was. */
  readonly mask: (value: unknown) => unknown
  readonly onConflict?: OnConflict | undefined
}

/** A rank above both, for a base that is new. */
export function above(a: Rank, b: Rank, id = hash(randomId())): Rank {
  return { since: Math.min(a.since, b.since), weight: Math.max(a.weight, b.weight) + 1, id }
}

/** The state that two sides, which have heard `sides`, last had in common. */
export function ancestorIn({ ours, theirs, edits, log }: Meeting, sides: Vector[]): unknown {
  // What the older tab began with counts as written, so the other's defaults overwrite nothing.
  const { defaults } = ours.rank.since < theirs.rank.since ? theirs : ours
  const origin: Timeline = { base: defaults, defaults, folded: new Map(), edits: [] }
  const lines = [ours, theirs, ...ours.partings, ...theirs.partings]
  const found = commonAncestor(origin, lines, edits, sides, log)
  return valueAfter(withNewDefaults(found, ours.defaults).base, found.edits)
}

function filled(snapshot: Snapshot, defaults: unknown): Snapshot {
  const line = withNewDefaults(snapshot, defaults)
  const { rank } = snapshot
  return line === snapshot ? line : { ...line, rank: above(rank, rank, hash(`${rank.id} filled`)) }
}

function merged(meeting: Meeting): Snapshot {
  const { ours, theirs, edits, log, mask, onConflict } = meeting
  const both = union(ours.folded, theirs.folded)
  const sides = [ours, theirs].map(({ folded }) => reach(folded, edits, log, [both]))
  const ancestor = mask(
    ancestorIn(
      meeting,
      sides.map(({ heard }) => heard),
    ),
  )
  const [our, their] = [ours, theirs].map(({ base }, side) =>
    keepIdentity(ancestor, mask(valueAfter(base, sides[side]!.edits))),
  )
  const base = mergeValues(ancestor, our, their, onConflict)
  return { ...ours, base, folded: both, rank: above(ours.rank, theirs.rank) }
}

/**
 * The base that both sides should go on from. It loses no edit: if each has folded in some that the
 * other cannot make up for, it is a merge of the two. It is the very snapshot of a side that wins.
 */
export function chooseBase(meeting: Meeting): Snapshot {
  const { edits, log } = meeting
  const ours = filled(meeting.ours, meeting.theirs.defaults)
  const theirs = filled(meeting.theirs, meeting.ours.defaults)
  const keepsTheirs = isWithin(theirs.folded, reach(ours.folded, edits, log).heard)
  const keepsOurs = isWithin(ours.folded, reach(theirs.folded, edits, log).heard)
  if (keepsTheirs && keepsOurs) {
    return compareRanks(meeting.theirs.rank, meeting.ours.rank) < 0 ? theirs : ours
  }
  return keepsTheirs ? ours : keepsOurs ? theirs : merged({ ...meeting, ours, theirs })
}

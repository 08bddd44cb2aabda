// Pure functions on a base and its edits: how far the edits lead, and what two bases have in common.
import { removedDefaults, withDefaults } from '../../addon-kit/data/defaults.js'
import { keepIdentity } from '../../addon-kit/data/keep-identity.js'
import { withChanges } from '../../addon-kit/data/merge-changes.js'
import { includes, isWithin, type Vector } from '../../addon-kit/version-vector.js'
import { WHOLE, type Edit, type Rank, type Stamp, type Timeline } from './messages.js'

/** The edits that can follow a base, and all that is in the state after them. */
export interface Reach {
  readonly edits: readonly Edit[]
  readonly heard: Vector
}

export function compareStamps(a: Stamp, b: Stamp): number {
  return a.time - b.time || (a.tab < b.tab ? -1 : Number(a.tab > b.tab))
}

/** Negative if `a` outranks `b`. */
export function compareRanks(a: Rank, b: Rank): number {
  return a.since - b.since || b.weight - a.weight || a.id - b.id
}

/** Whether all that `edit` was made on has been heard, in the log of this name. */
export function canFollow(heard: Vector, { tab, previous, needs }: Edit, log: string): boolean {
  const needed = needs?.get(log) ?? needs?.get(WHOLE)
  return includes(heard, tab, previous) && (!needed || isWithin(needed, heard))
}

/** How far `edits`, which are in order, lead from `folded`. Only those in every one of `limits` count. */
export function reach(
  folded: Vector,
  edits: readonly Edit[],
  log: string,
  limits: readonly Vector[] = [],
): Reach {
  const heard = new Map(folded)
  const following = edits.filter((edit) => {
    const { tab, time } = edit
    if (includes(heard, tab, time) || !canFollow(heard, edit, log)) return false
    return limits.every((limit) => includes(limit, tab, time)) && heard.set(tab, time)
  })
  return { edits: following, heard }
}

/** The edits of all the lists, each once. */
export function inOrder(...lists: (readonly Edit[])[]): Edit[] {
  const sorted = lists.flat().sort(compareStamps)
  return sorted.filter((edit, at) => !at || compareStamps(edit, sorted[at - 1]!))
}

export function valueAfter(base: unknown, edits: readonly Edit[]): unknown {
  return withChanges(
    base,
    edits.map(({ changes }) => changes),
  )
}

/** `line`, with the keys that are in `defaults` and new to it. It is the same object if none are. */
export function withNewDefaults<T extends Timeline>(line: T, defaults: unknown): T {
  const joined = keepIdentity(line.defaults, withDefaults(line.defaults, defaults, []))
  if (Object.is(joined, line.defaults)) return line
  const filled = withDefaults(line.base, joined, removedDefaults(line.base, line.defaults))
  return { ...line, base: keepIdentity(line.base, filled), defaults: joined }
}

/**
 * The latest state that both `sides` have been through. It is sought along `lines`, with `edits`
 * besides their own, and `origin` is the last resort.
 */
export function commonAncestor(
  origin: Timeline,
  lines: readonly Timeline[],
  edits: readonly Edit[],
  sides: readonly Vector[],
  log: string,
): Timeline {
  let best = origin
  let bestHeard: Vector | undefined
  for (const line of [origin, ...lines]) {
    if (!sides.every((side) => isWithin(line.folded, side))) continue
    const found = reach(line.folded, inOrder(line.edits, edits), log, sides)
    if (bestHeard && (!isWithin(bestHeard, found.heard) || isWithin(found.heard, bestHeard)))
      continue
    best = { ...line, edits: found.edits }
    bestHeard = found.heard
  }
  return best
}

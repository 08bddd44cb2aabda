// A three-way merge, for two versions of a value that were made from one and have no log in common.
import { align, matchItems, type Alignment } from '../compare/align.js'
import { pairTwins } from '../compare/pair-twins.js'
import { idOf } from '../compare/row-id.js'
import { containsData, isCopy, sameData } from '../compare/same-data.js'
import type { Path } from '../transactions/changes.js'
import { ABSENT, memberOf, ownKeys } from '../values/container.js'
import { withoutDoubleMoves } from './double-moves.js'
import { isSameThing, itemStep, keyStep } from './steps.js'

type List = readonly unknown[]

/** Told of each value that the merge had to drop, and where it stood. */
export type OnConflict = (path: Path, lost: unknown) => void

interface Place {
  readonly path: Path
  readonly onConflict: OnConflict
  /** Collects the rows that both sides took out of a list. */
  readonly taken: unknown[]
}

/**
 * `theirs`, with what `ours` changed since `base` on top. The same change on both sides counts once.
 * Where both changed one thing, ours wins. A row that one side removed goes, whatever the other did.
 */
export function mergeValues(
  base: unknown,
  ours: unknown,
  theirs: unknown,
  onConflict: OnConflict = () => {},
): unknown {
  const taken: unknown[] = []
  const merged = merge(base, ours, theirs, { path: [], onConflict, taken })
  return taken.length ? withoutDoubleMoves(merged, taken, base, ours) : merged
}

function merge(base: unknown, ours: unknown, theirs: unknown, place: Place): unknown {
  if (Object.is(base, theirs) || Object.is(ours, theirs)) return ours
  if (Object.is(base, ours)) return theirs
  if (Array.isArray(ours) && Array.isArray(theirs)) {
    return mergeItems(Array.isArray(base) ? base : [], ours, theirs, place, align)
  }
  if (ours instanceof Set && theirs instanceof Set) {
    const members = base instanceof Set ? [...(base as Set<unknown>)] : []
    return new Set(mergeItems(members, [...ours], [...theirs], place, matchItems))
  }
  if (isSameThing(ours, theirs)) {
    if (isSameThing(base, ours)) return mergeKeys(base as object, ours, theirs, place)
    // Two that were made apart fit together only if they agree wherever they overlap.
    let fits = true
    const joined = mergeKeys({}, ours, theirs, { ...place, onConflict: () => (fits = false) })
    if (fits) return joined
  }
  if (sameData(base, ours)) return theirs
  if (theirs !== ABSENT && !sameData(base, theirs) && !sameData(ours, theirs)) {
    place.onConflict(place.path, theirs)
  }
  return ours
}

/** Whether the values are all Sets or all Maps. A change holds those whole, so it can only be merged. */
export function isMergeable(...values: unknown[]): boolean {
  return [Set, Map].some((kind) => values.every((value) => value instanceof kind))
}

function mergeKeys(base: object, ours: unknown, theirs: unknown, place: Place): unknown {
  const sides = [theirs, ours] as [object, object]
  const entries = [...new Set(sides.flatMap(ownKeys))]
    .map((key) => {
      const inner = { ...place, path: [...place.path, keyStep(ours, key)] }
      const [their, our] = sides.map((side) => memberOf(side, key))
      return [key, merge(memberOf(base, key), our, their, inner)] as const
    })
    .filter(([, value]) => value !== ABSENT)
  return ours instanceof Map ? new Map(entries) : Object.fromEntries(entries)
}

/** For each item of the old list, its position in the new one. */
function targetsOf({ sources }: Alignment): Map<number, number> {
  return new Map(sources.map((source, position) => [source, position]))
}

/** Our new items that they have added too: for each of our positions, theirs. */
function addedByBoth(ours: List, theirs: List, sides: readonly Alignment[]): Map<number, number> {
  const [our, their] = sides.map(({ sources }) =>
    [...sources.keys()].filter((position) => sources[position]! < 0),
  ) as [number[], number[]]
  const { sources } = matchItems(
    their.map((position) => theirs[position]),
    our.map((position) => ours[position]),
  )
  const pairs = our.map((position, i) => [position, their[sources[i]!] ?? -1] as const)
  return new Map(pairs.filter(([at, other]) => other >= 0 && isCopy(ours[at], theirs[other])))
}

function mergeItems(
  base: List,
  ours: List,
  theirs: List,
  { path, onConflict, taken }: Place,
  compare: typeof align,
): unknown[] {
  const [our, their] = [ours, theirs].map((list) => pairTwins(base, list, compare(base, list))) as [
    Alignment,
    Alignment,
  ]
  const [inOurs, inTheirs] = [targetsOf(our), targetsOf(their)]
  const copies = addedByBoth(ours, theirs, [our, their])
  base.forEach((item, at) => inOurs.has(at) || inTheirs.has(at) || taken.push(item))
  const pathTo = (item: unknown, at: number): Path => [...path, itemStep(item, at, undefined)]

  /** What remains of an item that the other side removed. Without an id, a changed one is new. */
  const withoutOther = (item: unknown, source: number): unknown => {
    if (sameData(base[source], item)) return ABSENT
    if (idOf(item, 'id') === undefined) return item
    onConflict(pathTo(item, source), item)
    return ABSENT
  }
  const kept = Array.from(theirs, (item, at) => {
    const source = their.sources[at]!
    if (source < 0) return item
    if (!inOurs.has(source)) return withoutOther(item, source)
    const own = ours[inOurs.get(source)!]
    const isTouched = own !== base[source] && item !== base[source]
    return merge(base[source], own, item, {
      path: isTouched ? pathTo(item, at) : path,
      onConflict,
      taken,
    })
  })

  /** What we added or moved, by the position in their list of the item that it follows. */
  const behind = new Map<number, unknown[]>()
  let lead = -1
  let hasLead = !base.length
  for (const [at, source] of our.sources.entries()) {
    const other = source < 0 ? copies.get(at) : inTheirs.get(source)
    let item = ours[at]
    if (other === undefined) item = source < 0 ? item : withoutOther(item, source)
    else if (our.moved.has(at)) [item, kept[other]] = [kept[other], ABSENT]
    else {
      if (source < 0 && !containsData(kept[other], item)) kept[other] = item
      if (!their.moved.has(other)) [lead, hasLead] = [other, true]
      continue
    }
    // Ours is the later write, so it goes behind what they added here, except at the very top.
    while (source < 0 && hasLead && their.sources[lead + 1] === -1) lead++
    if (!behind.get(lead)?.push(item)) behind.set(lead, [item])
  }
  return [ABSENT, ...kept]
    .flatMap((item, at) => [item, ...(behind.get(at - 1) ?? [])])
    .filter((item) => item !== ABSENT)
}

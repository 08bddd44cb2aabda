import { align } from '../compare/align.js'
import { idOf, type Id } from '../compare/row-id.js'
import { isRow, move, type Change, type ItemChange, type Path } from '../transactions/changes.js'
import { findChild } from '../tree/children.js'
import type { PathNode } from '../tree/path-node.js'
import { readKey } from '../values/container.js'
import type { Diff } from './diff.js'
import { addHint, sampleFields } from './hints.js'
import { idField, isSameRow, itemStep, placeAfter } from './steps.js'

type List = readonly unknown[]

/** A list in the state: where it is, and its handle if there is one. */
interface Located {
  readonly path: Path
  readonly node: PathNode | undefined
}

/** A list under comparison, and the stretch from `start` outside which nothing differs. */
interface Stretch extends Located {
  readonly start: number
  /** The item ahead of the stretch. */
  readonly lead: unknown
  readonly by: PropertyKey
}

/** Adds the changes between two lists to `diff`: removals, then a new order, inserts and edits. */
export function diffList(diff: Diff, before: List, after: List, { path, node }: Located): void {
  const shortest = Math.min(before.length, after.length)
  let start = 0
  while (start < shortest && Object.is(before[start], after[start])) start++
  let tail = 0
  while (tail < shortest - start && Object.is(before.at(-1 - tail), after.at(-1 - tail))) tail++
  const old = before.slice(start, before.length - tail)
  const fresh = after.slice(start, after.length - tail)
  const by = idField(old[0] ?? fresh[0], node)
  const stretch = { path, node, start, lead: before[start - 1], by }
  const { sources, moved } = align(old, fresh, by)

  // Rows with ids of their own can trade places by name. Any other item leaves and comes again.
  const kept = sources.filter((source) => source >= 0)
  const isNamed =
    moved.size > 0 && !diff.byPosition && hasUniqueIds(before, by) && hasUniqueIds(after, by)
  if (isNamed) moved.clear()
  const staying = new Set(sources.filter((_, i) => !moved.has(i)))

  const itemChanges: ItemChange[] = []
  const push = (type: 'insert' | 'remove', item: unknown, i: number, lead: unknown): void => {
    const place = { item, index: start + i, lead: i ? lead : stretch.lead }
    const change = itemChange(type, stretch, place)
    diff.changes.push(change)
    itemChanges.push(change)
  }
  for (let i = old.length; i--;) if (!staying.has(i)) push('remove', old[i], i, old[i - 1])
  if (isNamed) {
    const idsAt = (positions: number[]): Id[] => positions.map((i) => idOf(old[i], by)!)
    diff.changes.push(reorder(stretch, idsAt([...kept].sort((a, b) => a - b)), idsAt(kept)))
  }
  sources.forEach((source, i) => {
    if (source < 0 || moved.has(i)) {
      push('insert', source < 0 ? fresh[i] : old[source], i, fresh[i - 1])
    }
  })
  countTwins(before, itemChanges)

  sources.forEach((source, i) => {
    const [previous, item] = [old[source], fresh[i]]
    if (source < 0 || Object.is(previous, item)) return
    const step = isSameRow(previous, item, node) ? itemStep(item, start + i, node) : start + i
    const first = diff.changes.length
    diff.values(previous, item, [...path, step], node && findChild(node, start + i))
    if (isRow(step)) return
    const fields = sampleFields(item, (key) => readKey(item, key) === readKey(previous, key))
    addHint(diff.changes.slice(first), path.length + 1, { length: after.length, fields })
  })
}

/** The insertion or removal of `item` at `index`, behind `lead`. */
export function itemChange(
  type: 'insert' | 'remove',
  list: Located,
  { item, index, lead }: { item: unknown; index: number; lead: unknown },
): ItemChange {
  const path = [...list.path, itemStep(item, index, list.node)]
  return { type, path, value: item, at: placeAfter(lead, index, list.node) }
}

/** Notes on a change that nobody has seen yet how many other rows have its row's id. */
export function noteTwins(change: ItemChange, twins: number): void {
  if (twins > 0) Object.assign(change, { twins })
}

/** Notes the twins of `changes`, which are made in turn to `list`. */
function countTwins(list: List, changes: readonly ItemChange[]): void {
  const counts = new Map<PropertyKey, Map<unknown, number>>()
  for (const { path } of changes) {
    const step = path.at(-1)
    if (!isRow(step)) continue
    counts.set(step.by, (counts.get(step.by) ?? new Map<unknown, number>()).set(step.id, 0))
  }
  for (const [by, ofId] of counts) {
    const tally = (row: unknown, step: number): void => {
      const id = readKey(row, by)
      const count = ofId.get(id)
      if (count !== undefined) ofId.set(id, count + step)
    }
    for (const row of list) tally(row, 1)
    for (const change of changes) {
      const step = change.path.at(-1)
      if (change.type === 'remove') tally(change.value, -1)
      if (isRow(step) && step.by === by) noteTwins(change, ofId.get(step.id)!)
      if (change.type === 'insert') tally(change.value, 1)
    }
  }
}

function hasUniqueIds(rows: List, by: PropertyKey): boolean {
  const ids = new Set(Array.from(rows, (row) => idOf(row, by)))
  return ids.size === rows.length && !ids.has(undefined)
}

/** One `move` if a single row has left its place, and otherwise a `reorder` of those that have. */
function reorder({ path, node, start, lead, by }: Stretch, from: Id[], to: Id[]): Change {
  const differs = (_: Id, i: number): boolean => from[i] !== to[i]
  const first = from.findIndex(differs)
  const last = from.findLastIndex(differs)
  const between = from.slice(first, last + 1)
  const movedDown = between.slice(1).every((id, i) => id === to[first + i])
  const movedUp = between.slice(0, -1).every((id, i) => id === to[first + i + 1])
  if (!movedDown && !movedUp) {
    return { type: 'reorder', path, by, ids: to.filter(differs), previous: from.filter(differs) }
  }
  const [source, target] = movedDown ? [first, last] : [last, first]
  const place = (ids: Id[], i: number): ReturnType<typeof placeAfter> =>
    placeAfter(i ? { [by]: ids[i - 1] } : lead, start + i, node)
  const row = { by, id: from[source]!, index: start + source }
  return move({ path: [...path, row] }, place(from, source), place(to, target))
}

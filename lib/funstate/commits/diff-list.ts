import { idOf, type Id } from '../compare/row-id.js'
import { findChild } from '../tree/children.js'
import type { PathNode } from '../tree/path-node.js'
import { move, type Change, type Path } from './changes.js'
import type { Diff } from './diff.js'
import { idField, isSameRow, itemStep, placeAfter } from './steps.js'

type List = readonly unknown[]

/** A list under comparison, and the stretch from `start` outside which nothing differs. */
interface Stretch {
  readonly diff: Diff
  readonly path: Path
  readonly node: PathNode | undefined
  readonly start: number
  /** The item ahead of the stretch. */
  readonly lead: unknown
  readonly old: List
  readonly fresh: List
}

/** Adds the changes between two lists to `diff`. False if only replacing the whole describes them. */
export function diffList(
  diff: Diff,
  before: List,
  after: List,
  path: Path,
  node?: PathNode,
): boolean {
  const shortest = Math.min(before.length, after.length)
  let start = 0
  while (start < shortest && Object.is(before[start], after[start])) start++
  let tail = 0
  while (tail < shortest - start && Object.is(before.at(-1 - tail), after.at(-1 - tail))) tail++
  const old = before.slice(start, before.length - tail)
  const fresh = after.slice(start, after.length - tail)
  const stretch = { diff, path, node, start, lead: before[start - 1], old, fresh }
  return diffRows(stretch, after) || diffSubsequence(stretch) || diffPairs(stretch)
}

/** The insertion or removal of `item` at `index`, behind `lead`. */
export function itemChange(
  type: 'insert' | 'remove',
  list: Pick<Stretch, 'path' | 'node'>,
  { item, index, lead }: { item: unknown; index: number; lead: unknown },
): Change {
  const path = [...list.path, itemStep(item, index, list.node)]
  return { type, path, value: item, at: placeAfter(lead, index, list.node) }
}

function pushItem(type: 'insert' | 'remove', stretch: Stretch, items: List, i: number): void {
  const lead = i ? items[i - 1] : stretch.lead
  stretch.diff.changes.push(
    itemChange(type, stretch, { item: items[i], index: stretch.start + i, lead }),
  )
}

/** The rows by id, unless one has no id or shares it. */
function rowsById(rows: List, by: PropertyKey): Map<Id, unknown> | undefined {
  const byId = new Map<Id, unknown>()
  for (const row of rows) {
    const id = idOf(row, by)
    if (id === undefined || byId.has(id)) return undefined
    byId.set(id, row)
  }
  return byId
}

function diffRows(stretch: Stretch, whole: List): boolean {
  const { old, fresh, node, start } = stretch
  const by = idField(old[0] ?? fresh[0], node)
  const oldRows = rowsById(old, by)
  const freshRows = oldRows && rowsById(fresh, by)
  if (!oldRows || !freshRows) return false
  const from = [...oldRows.keys()].filter((id) => freshRows.has(id))
  const to = [...freshRows.keys()].filter((id) => oldRows.has(id))
  const reordered = from.some((id, i) => id !== to[i])
  // A reorder names rows by id alone, so no row outside the stretch may share one.
  if (reordered && !rowsById(whole, by)) return false

  for (let i = old.length; i--;) {
    if (!freshRows.has(idOf(old[i], by)!)) pushItem('remove', stretch, old, i)
  }
  if (reordered) stretch.diff.changes.push(reorder(stretch, by, from, to))
  fresh.forEach((item, i) => {
    const previous = oldRows.get(idOf(item, by)!)
    if (previous === undefined) pushItem('insert', stretch, fresh, i)
    else if (previous !== item) {
      stretch.diff.values(previous, item, [
        ...stretch.path,
        { by, id: idOf(item, by)!, index: start + i },
      ])
    }
  })
  return true
}

/** One `move` if a single row has left its place, and otherwise a `reorder` of those that have. */
function reorder(stretch: Stretch, by: PropertyKey, from: Id[], to: Id[]): Change {
  const { path, node, start, lead } = stretch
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
  return move([...path, row], place(from, source), place(to, target))
}

/** Items without ids, where some were only taken out, or only put in. */
function diffSubsequence(stretch: Stretch): boolean {
  const { old, fresh } = stretch
  const shrank = old.length > fresh.length
  const [long, short] = shrank ? [old, fresh] : [fresh, old]
  const extra: number[] = []
  for (let i = 0; i < long.length; i++) {
    const next = i - extra.length
    if (next === short.length || !Object.is(long[i], short[next])) extra.push(i)
  }
  if (extra.length !== long.length - short.length) return false
  for (const i of shrank ? extra.reverse() : extra)
    pushItem(shrank ? 'remove' : 'insert', stretch, long, i)
  return true
}

/** Items that cannot be told apart, each of which is taken to have stayed in its place. */
function diffPairs({ diff, path, node, old, fresh, start }: Stretch): boolean {
  if (old.length !== fresh.length || old.some((item, i) => !isSameRow(item, fresh[i], node)))
    return false
  for (let i = 0; i < old.length; i++) {
    if (Object.is(old[i], fresh[i])) continue
    const step = itemStep(old[i], start + i, node)
    diff.values(old[i], fresh[i], [...path, step], node && findChild(node, start + i))
  }
  return true
}

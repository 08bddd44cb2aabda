// Where a recorded list item is now. In the state that a change was recorded in, it is always at
// the recorded position, and is taken from there. Only otherwise do ids and likeness come into it.
import { likenessOf, sameData } from '../compare/same-data.js'
import { isObject, readKey } from '../container.js'
import type { Change, ItemChange, ItemHint, ListPlace, RowStep } from './changes.js'
import { isRow, keyOf } from './changes.js'
import { hintAt, sampleOf } from './hints.js'
import type { ListEditor } from './list-editor.js'

type Test = (item: unknown) => boolean

const anything: Test = () => true

/** The row with the step's id that is nearest to where it was, of those that `fit` if any do. */
function findRow(list: ListEditor, step: RowStep, fits: Test, mustFit = false): number {
  const { by, id, index } = step
  const item = list.at(index)
  if (readKey(item, by) === id && fits(item)) return index
  const found = list.positionsOf(step).sort((a, b) => Math.abs(a - index) - Math.abs(b - index))
  return found.find((at) => fits(list.at(at))) ?? (mustFit ? undefined : found[0]) ?? -1
}

/** The item that `fits` at `index`, or else the nearest to where that is likely to have shifted. */
function findNear(list: ListEditor, index: number, fits: Test): number {
  const { length } = list
  if (index < length && fits(list.at(index))) return index
  const start = Math.max(-1, Math.min(index + list.drift, length - 1))
  for (let below = start, above = start + 1; below >= 0 || above < length; below--, above++) {
    const isBelow = below >= 0 && fits(list.at(below))
    if (!isBelow && !(above < length && fits(list.at(above)))) continue
    list.drift = (isBelow ? below : above) - index
    return isBelow ? below : above
  }
  return -1
}

/** Whether what the rest of the change's path leads to in `item` is what the change overwrote. */
function holdsPrevious(item: unknown, change: Change, at: number): boolean {
  if (change.type !== 'set') return true
  let value = item
  for (let i = at + 1; i < change.path.length; i++) value = readKey(value, keyOf(change.path[i]!))
  return sameData(change.previous, value, true)
}

function findByHint(list: ListEditor, change: Change, at: number, hint: ItemHint): number {
  const index = change.path[at] as number
  const { fields, length, below } = hint
  const likeness = (item: unknown): number =>
    fields.filter(([key, sample]) => sampleOf(readKey(item, key)) === sample).length
  const holds: Test = (item) => holdsPrevious(item, change, at)
  const isAsLong = list.length === length
  const isText = change.type === 'set' && !below && typeof change.previous === 'string'
  // One number or blank is like another: in a tuple or a grid, the position is what tells them apart.
  if (isAsLong && !fields.length && !(isText && change.previous)) return index

  const isAlike: Test = (item) => likeness(item) === fields.length
  const found = findNear(list, index, (item) => isAlike(item) && holds(item))
  if (found >= 0) return found
  // Somebody else has edited it, if it is there at all.
  const here = list.at(index)
  if (isAsLong && (!fields.length || likeness(here) || (isObject(here) && holds(here))))
    return index
  return fields.length ? findNear(list, index, (item) => likeness(item) > fields.length / 2) : -1
}

/** The position of the item that step `at` of the change's path goes through or writes, or -1. */
export function findItem(list: ListEditor, change: Change, at: number): number {
  const step = change.path[at]!
  if (isRow(step)) return findRow(list, step, (row) => holdsPrevious(row, change, at))
  const index = keyOf(step)
  if (typeof step === 'object' || !Number.isInteger(index) || (index as number) < 0) return -1
  const hint = hintAt(change, at)
  if (hint) return findByHint(list, change, at, hint)
  return (index as number) < list.length ? (index as number) : -1
}

/** The position of the item that a change removes, or -1. An item without an id is known by its value. */
export function findRemoved(list: ListEditor, { path, value, twins = 0 }: ItemChange): number {
  const step = path.at(-1)!
  const isEqual: Test = (item) => sameData(value, item, true)
  if (!isRow(step))
    return typeof step === 'number' && step >= 0 ? findNear(list, step, isEqual) : -1
  const equal = findRow(list, step, isEqual, true)
  // With no more rows of this id than were to remain, those that are left are other rows.
  if (equal >= 0 || list.count(step) <= twins) return equal
  const likeness = (row: unknown): number => likenessOf(value, row)
  const most = list.positionsOf(step).reduce((best, at) => Math.max(best, likeness(list.at(at))), 0)
  return findRow(list, step, (row) => likeness(row) === most)
}

export function findPlace(list: ListEditor, { index, after }: ListPlace): number {
  const lead = after ? findRow(list, after, anything) : -1
  return lead < 0 ? Math.min(index, list.length) : lead + 1
}

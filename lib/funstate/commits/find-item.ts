// Where a recorded list item is now. In the state that a change was recorded in, it is always at
// the recorded position, and is taken from there. Only otherwise do ids and likeness come into it.
import { outline } from '../compare/align.js'
import { likenessOf, sameData } from '../compare/same-data.js'
import type { Change, ItemChange, ItemHint, ListPlace, RowStep } from '../transactions/changes.js'
import { isRow, keyOf } from '../transactions/changes.js'
import { readKey } from '../values/container.js'
import { hintAt, sampleOf } from './hints.js'
import type { ListEditor, Look } from './list-editor.js'

type Test = (item: unknown) => boolean

const anything: Test = () => true

/** The row with the step's id that is nearest to where it was, of those that `fit` if any do. */
function findRow(list: ListEditor, step: RowStep, fits: Test, mustFit = false): number {
  const { by, id, index } = step
  const item = list.at(index)
  if (readKey(item, by) === id && fits(item)) return index
  const found = nearestFirst(list.positionsOf(step), index)
  return found.find((at) => fits(list.at(at))) ?? (mustFit ? undefined : found[0]) ?? -1
}

/** How far from the likely place an item is looked for, before the list is asked for it by `look`. */
const NEAR = 32

/** The item that `fits` at `index`, or else the nearest to where that is likely to have shifted. */
function findNear(list: ListEditor, index: number, fits: Test, look?: () => Look): number {
  const { length } = list
  if (index < length && fits(list.at(index))) return index
  const start = Math.max(-1, Math.min(index + list.drift, length - 1))
  let found: number | undefined
  for (let step = 0; found === undefined && step <= length; step++) {
    const alike = step === NEAR && look && list.positionsLike(look())
    const next = alike ? nearestFirst(alike, start) : [start - step, start + step + 1]
    found = next.find((at) => at >= 0 && at < length && fits(list.at(at)))
    if (alike) break
  }
  if (found !== undefined) list.drift = found - index
  return found ?? -1
}

function nearestFirst(positions: number[], index: number): number[] {
  return positions.sort((a, b) => Math.abs(a - index) - Math.abs(b - index))
}

const lookOfValue = (value: unknown): Look => ({ name: '', of: outline, wanted: outline(value) })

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
  const here = list.at(index)
  const previous = change.type === 'set' && !below ? change.previous : undefined
  const isAsLong = list.length === length
  // One number or blank is like another: in a tuple or a grid, the position is what tells them apart.
  const isCell =
    Array.isArray(here) || !(fields.length || (previous && typeof previous === 'string'))
  if (isAsLong && isCell) return index

  const samplesIn = (item: unknown): unknown[] =>
    fields.map(([key]) => sampleOf(readKey(item, key)))
  const differences = (item: unknown): number =>
    samplesIn(item).filter((sample, i) => sample !== fields[i]![1]).length +
    Number(!holdsPrevious(item, change, at))
  const look = (): Look =>
    below
      ? {
          name: `fields ${fields.map(([key]) => key).join()}`,
          of: (item) => samplesIn(item).join(),
          wanted: fields.map(([, sample]) => sample).join(),
        }
      : lookOfValue(previous)
  const found = findNear(list, index, (item) => !differences(item), look)
  // If nothing has shifted, what stands there is that item, edited by somebody else. Else it is gone.
  return found < 0 &&
    isAsLong &&
    fields.length &&
    differences(here) <= Math.max(1, fields.length / 2)
    ? index
    : found
}

/** The position of the item that step `at` of the change's path goes through or writes, or -1. */
export function findItem(list: ListEditor, change: Change, at: number): number {
  const step = change.path[at]!
  const hint = hintAt(change, at)
  if (isRow(step)) {
    const isAlike: Test = (row) =>
      hint!.fields.every(([key, sample]) => sampleOf(readKey(row, key)) === sample)
    const alike = hint ? findRow(list, step, isAlike, true) : -1
    return alike < 0 ? findRow(list, step, (row) => holdsPrevious(row, change, at)) : alike
  }
  const index = keyOf(step)
  if (typeof step === 'object' || !Number.isInteger(index) || (index as number) < 0) return -1
  if (hint) return findByHint(list, change, at, hint)
  return (index as number) < list.length ? (index as number) : -1
}

/** The position of the item that a change removes, or -1. An item without an id is known by its value. */
export function findRemoved(list: ListEditor, { path, value, twins = 0 }: ItemChange): number {
  const step = path.at(-1)!
  const isEqual: Test = (item) => sameData(value, item, true)
  if (!isRow(step))
    return typeof step === 'number' && step >= 0
      ? findNear(list, step, isEqual, () => lookOfValue(value))
      : -1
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

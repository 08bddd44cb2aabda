import { sameData } from '../../compare/same-data.js'
import { isPlain } from '../../values/container.js'

const kindOf = (value: unknown): string => Object.prototype.toString.call(value)

/**
 * The state for a store whose code has changed: what was written to it, over its new defaults.
 * `before` is the old default. A field that the code has dropped goes, and one whose default is of
 * another kind now starts over.
 */
export function carryState(before: unknown, present: unknown, after: unknown): unknown {
  if (sameData(before, present)) return after
  if (!isPlain(before) || !isPlain(present) || !isPlain(after)) {
    const isEmpty = before === undefined || before === null || after === undefined || after === null
    return isEmpty || kindOf(before) === kindOf(after) ? present : after
  }
  const has = Object.hasOwn
  const kept = Object.keys(present)
    .filter((key) => has(after, key) || !has(before, key))
    .map((key) => [
      key,
      has(before, key) ? carryState(before[key], present[key], after[key]) : present[key],
    ])
  const added = Object.entries(after).filter(([key]) => !has(before, key) && !has(present, key))
  return Object.fromEntries([...kept, ...added])
}

import { propertyKey } from '../graph/handle.js'
import type { Change, Path } from '../transactions/changes.js'
import { findChild } from '../tree/children.js'
import type { PathNode } from '../tree/path-node.js'
import { ABSENT, hasKey, memberOf, ownKeys } from '../values/container.js'
import { diffList } from './diff-list.js'
import { isSameThing, keyStep } from './steps.js'

/** Further down than this, a value is replaced whole, so that no depth of data overflows the stack. */
const DEEPEST = 100

/** Collects the smallest changes between two values. It skips whatever is the same object in both. */
export class Diff {
  readonly changes: Change[] = []
  /** For a reader that goes by positions alone: no `move`, no `reorder`, and an id is a field like any. */
  readonly byPosition: boolean
  /** The containers being compared, so that data which refers to itself ends the descent. */
  #open: unknown[] | undefined

  constructor(byPosition = false) {
    this.byPosition = byPosition
  }

  /** `node` is the handle at this path, if there is one: it may know what identifies the rows. */
  values(before: unknown, after: unknown, path: Path, node?: PathNode): this {
    if (Object.is(before, after)) return this
    if (before === ABSENT) this.changes.push({ type: 'add', path, value: after })
    else if (after === ABSENT) this.changes.push({ type: 'delete', path, value: before })
    else if (!this.#members(before, after, path, node)) {
      this.changes.push({ type: 'set', path, value: after, previous: before })
    }
    return this
  }

  /** Compares two containers member by member, unless only replacing the whole describes it. */
  #members(before: unknown, after: unknown, path: Path, node: PathNode | undefined): boolean {
    const isList = Array.isArray(before) && Array.isArray(after)
    if (!isList && !isSameThing(before, after)) return false
    const open = (this.#open ??= [])
    if (open.length === DEEPEST || open.includes(before)) return false
    open.push(before)
    if (isList) diffList(this, before, after, { path, node })
    const done = isList || this.#keys(before as object, after as object, path, node)
    open.pop()
    return done
  }

  #keys(before: object, after: object, path: Path, node: PathNode | undefined): boolean {
    const oldKeys = ownKeys(before)
    const newKeys = ownKeys(after)
    const kept = oldKeys.filter((key) => hasKey(after, key))
    // The order of a Map is data, and no change to single entries can describe another order.
    if (before instanceof Map && kept.some((key, i) => !Object.is(key, newKeys[i]))) return false
    for (const key of [...oldKeys, ...newKeys.filter((key) => !hasKey(before, key))]) {
      const previous = memberOf(before, key)
      const value = memberOf(after, key)
      if (Object.is(previous, value)) continue
      const name = before instanceof Map ? key : propertyKey(key as PropertyKey)
      this.values(previous, value, [...path, keyStep(before, name)], node && findChild(node, name))
    }
    return true
  }
}

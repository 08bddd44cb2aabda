import { ABSENT, hasKey, isPlain, ownKeys, readKey } from '../container.js'
import { propertyKey } from '../graph/handle.js'
import { findChild } from '../tree/children.js'
import type { PathNode } from '../tree/path-node.js'
import type { Change, Path } from './changes.js'
import { diffList } from './diff-list.js'
import { keyStep } from './steps.js'

/** Collects the smallest changes between two values. It skips whatever is the same object in both. */
export class Diff {
  readonly changes: Change[] = []
  /** The containers being compared, so that data which refers to itself ends the descent. */
  readonly #open: unknown[] = []

  /** `node` is the handle at this path, if there is one: it may know what identifies the rows. */
  values(before: unknown, after: unknown, path: Path, node?: PathNode): this {
    if (Object.is(before, after)) return this
    if (before === ABSENT) this.changes.push({ type: 'add', path, value: after })
    else if (after === ABSENT) this.changes.push({ type: 'delete', path, value: before })
    else if (this.#open.includes(before) || !this.#members(before, after, path, node)) {
      this.changes.push({ type: 'set', path, value: after, previous: before })
    }
    return this
  }

  /** Compares two containers member by member, unless only replacing the whole describes it. */
  #members(before: unknown, after: unknown, path: Path, node: PathNode | undefined): boolean {
    this.#open.push(before)
    const done =
      Array.isArray(before) && Array.isArray(after)
        ? diffList(this, before, after, path, node)
        : isSameThing(before, after) && this.#keys(before as object, after as object, path, node)
    this.#open.pop()
    return done
  }

  #keys(before: object, after: object, path: Path, node: PathNode | undefined): boolean {
    const oldKeys = ownKeys(before)
    const newKeys = ownKeys(after)
    const kept = oldKeys.filter((key) => hasKey(after, key))
    // The order of a Map is data, and no change to single entries can describe another order.
    if (before instanceof Map && kept.some((key, i) => !Object.is(key, newKeys[i]))) return false
    for (const key of [...oldKeys, ...newKeys.filter((key) => !hasKey(before, key))]) {
      const previous = member(before, key)
      const value = member(after, key)
      if (Object.is(previous, value)) continue
      const name = before instanceof Map ? key : propertyKey(key as PropertyKey)
      this.values(previous, value, [...path, keyStep(before, name)], node && findChild(node, name))
    }
    return true
  }
}

/** Two objects with different ids are two things, and their fields are not to be mixed. */
function isSameThing(before: unknown, after: unknown): boolean {
  if (before instanceof Map) return after instanceof Map
  return isPlain(before) && isPlain(after) && Object.is(readKey(before, 'id'), readKey(after, 'id'))
}

function member(container: object, key: unknown): unknown {
  return hasKey(container, key) ? readKey(container, key) : ABSENT
}

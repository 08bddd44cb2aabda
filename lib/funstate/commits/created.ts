// Taking back the write that created a collection must not take what others have put into it since.
import { sameData } from '../compare/same-data.js'
import {
  ABSENT,
  deleteKey,
  isObject,
  isPlain,
  memberOf,
  ownKeys,
  shallowCopy,
  writeKey,
} from '../values/container.js'
import { mergeValues } from './merge-values.js'

/**
 * An empty collection like `value`, if a write of that over `previous` created one. A record counts
 * if it holds only objects (so it has no id). Any other is a row, which goes with whatever is in it.
 */
export function createdAs(previous: unknown, value: unknown): object | undefined {
  if (isObject(previous)) return undefined
  if (Array.isArray(value)) return []
  if (value instanceof Set) return new Set()
  if (value instanceof Map) return new Map()
  return isPlain(value) && Object.values(value).every(isObject) ? {} : undefined
}

/** `present` without the members that `made` had. A collection among them stays if others added to it. */
export function withoutMembers(made: object, present: unknown): unknown {
  if (!isObject(present)) return present
  if (Array.isArray(made) || made instanceof Set) {
    return mergeValues(made, present, createdAs(ABSENT, made))
  }
  const rest = shallowCopy(present)
  for (const key of ownKeys(made)) {
    const [own, now] = [memberOf(made, key), memberOf(rest, key)]
    const empty = createdAs(ABSENT, own)
    const left = empty && now !== ABSENT ? withoutMembers(own as object, now) : empty
    if (!sameData(left, empty)) writeKey(rest, key, left)
    else if (isObject(own) || Object.is(own, now)) deleteKey(rest, key)
  }
  return rest
}

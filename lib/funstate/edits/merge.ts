import { pastOptional } from '../accessors/whole-value.js'
import { handleOf } from '../graph/unwrap.js'
import { transaction } from '../transactions/transaction.js'
import { PathNode } from '../tree/path-node.js'
import type { MaybeState } from '../types/handles.js'
import type { HandleHint, Hint } from '../types/hint.js'
import { isObject, readKey, withKey } from '../values/container.js'

/**
 * Sets several properties at once, and leaves the others as they are.
 *
 * @example
 * merge(app.prop('user'), { name: 'Ada', admin: true })
 */
export function merge<T extends object | null | undefined>(
  state: MaybeState<T> | Hint<HandleHint>,
  partial: NoInfer<Partial<NonNullable<T>>>,
): void {
  const handle = pastOptional(handleOf(state))
  const keys = Reflect.ownKeys({ ...partial })
  if (handle instanceof PathNode) {
    transaction(() => keys.forEach((key) => handle.prop(key).replace(readKey(partial, key))))
    return
  }
  // One write, because a view need not make sense of the states in between.
  const mergeKey = (whole: object, key: PropertyKey): object => {
    const value = readKey(partial, key)
    return Object.is(readKey(whole, key), value) ? whole : withKey(whole, key, value)
  }
  handle.modify((whole) => (isObject(whole) ? keys.reduce(mergeKey, whole) : whole))
}

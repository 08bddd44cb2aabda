import { ABSENT, hasKey, hasRoom, isObject, readKey, withKey } from '../container.js'
import { SHORTCUT, TRAITS, type AnyAccessor } from './protocol.js'

/** The accessor of one property, item or Map entry. */
export function keyAccessor(key: unknown): AnyAccessor {
  return {
    query(container) {
      const value = readKey(container, key)
      return value !== undefined || hasRoom(container, key) ? [value] : []
    },
    mod: (fn) => (container) => {
      if (!hasRoom(container, key)) return container
      const previous = readKey(container, key)
      const value = fn(previous)
      const same = value === ABSENT ? !hasKey(container, key) : Object.is(value, previous)
      return same ? container : withKey(container, key, value)
    },
    [SHORTCUT]: (handle) => handle.child(key),
    [TRAITS]: { name: isObject(key) ? 'entry(…)' : String(key), single: true, place: 'member' },
  }
}

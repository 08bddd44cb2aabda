import { TRAITS } from '../values/accessor-traits.js'
import { hasRoom, readKey, withKey } from '../values/container.js'
import type { AnyAccessor } from './accessor-protocol.js'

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
      return Object.is(value, previous) ? container : withKey(container, key, value)
    },
    [TRAITS]: { name: key, place: 'member' },
  }
}

import { shallowEqual } from '../../index.js'
import { isPlain } from '../../internal.js'

type Fields = Record<PropertyKey, unknown>

/** Stands for the list of keys among the keys that were read. */
const KEY_LIST = /* @__PURE__ */ Symbol()

/** An object as one component sees it: a proxy that notes which of its properties are read. */
export class ReadTracker {
  /** The proxy, or the value itself if it is no plain object. */
  readonly view: unknown
  #value: unknown
  /** Never emptied, because memoised code goes on depending on a read that it does not repeat. */
  #read = new Set<PropertyKey>()

  constructor(value: unknown) {
    this.#value = value
    this.view = isPlain(value) ? this.#proxy() : value
  }

  /**
   * Whether the component can keep this in place of `next`. If so, it takes over `next`'s value, so
   * that a property first read later on is up to date.
   */
  absorb(next: ReadTracker): boolean {
    const before = this.#value
    const after = next.#value
    if (!isPlain(before) || !isPlain(after)) return shallowEqual(before, after)
    next.#read = this.#read
    for (const key of this.#read) {
      const holds =
        key === KEY_LIST
          ? shallowEqual(Reflect.ownKeys(before), Reflect.ownKeys(after))
          : Object.is(before[key], after[key]) && key in before === key in after
      if (!holds) return false
    }
    this.#value = after
    return true
  }

  /** The proxy's target is a blank, since a proxy must report a frozen target's own values for ever. */
  #proxy(): object {
    const reading = (key: PropertyKey): Fields => {
      this.#read.add(key)
      return this.#value as Fields
    }
    return new Proxy(
      {},
      {
        get: (_, key) => reading(key)[key],
        has: (_, key) => key in reading(key),
        ownKeys: () => Reflect.ownKeys(reading(KEY_LIST)),
        getOwnPropertyDescriptor(_, key) {
          const descriptor = Reflect.getOwnPropertyDescriptor(reading(key), key)
          return descriptor && { ...descriptor, configurable: true }
        },
      },
    )
  }
}

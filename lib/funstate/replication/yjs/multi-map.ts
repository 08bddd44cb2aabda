/** A Map from a key to a set of objects. Most keys have one, which then needs no Set. */
export class MultiMap<Key, Value extends object> {
  readonly #entries = new Map<Key, Value | Set<Value>>()

  count(key: Key): number {
    const entry = this.#entries.get(key)
    return entry instanceof Set ? entry.size : entry ? 1 : 0
  }

  get(key: Key): Value[] {
    const entry = this.#entries.get(key)
    return entry instanceof Set ? [...entry] : entry ? [entry] : []
  }

  add(key: Key, value: Value): void {
    const entry = this.#entries.get(key)
    if (entry instanceof Set) entry.add(value)
    else this.#entries.set(key, entry ? new Set([entry, value]) : value)
  }

  delete(key: Key, value: Value): void {
    const entry = this.#entries.get(key)
    const isLast = entry instanceof Set ? entry.delete(value) && !entry.size : entry === value
    if (isLast) this.#entries.delete(key)
  }
}

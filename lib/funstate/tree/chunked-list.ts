const CHUNK_SIZE = 256

interface Chunk<T> {
  readonly items: T[]
  /** The position of its first item in the whole list. */
  start: number
}

/** A list in short pieces, so that an insert, a removal or a search touches only one of them. */
export class ChunkedList<T> {
  length: number
  readonly #chunks: Chunk<T>[] = []
  /** Where each value is: in one chunk, or so many times in each of several. Made by the first search. */
  #homes: Map<T, Chunk<T> | Map<Chunk<T>, number>> | undefined

  /** The list starts with `pick` of each of `source`'s items. */
  constructor(source: readonly unknown[], pick = (item: unknown) => item as T) {
    const { length } = source
    this.length = length
    for (let start = 0; !start || start < length; start += CHUNK_SIZE) {
      const items: T[] = []
      for (let i = start; i < length && i < start + CHUNK_SIZE; i++) items.push(pick(source[i]))
      this.#chunks.push({ items, start })
    }
  }

  at(position: number): T | undefined {
    const { items, start } = this.#chunks[this.#chunkAt(position)]!
    return items[position - start]
  }

  insert(position: number, item: T): void {
    const at = this.#chunkAt(position)
    const chunk = this.#chunks[at]!
    chunk.items.splice(position - chunk.start, 0, item)
    this.#tally(item, chunk, 1)
    this.#shift(at, 1)
    if (chunk.items.length < 2 * CHUNK_SIZE) return
    const rest = { items: chunk.items.splice(CHUNK_SIZE), start: chunk.start + CHUNK_SIZE }
    this.#chunks.splice(at + 1, 0, rest)
    for (const moved of rest.items) {
      this.#tally(moved, chunk, -1)
      this.#tally(moved, rest, 1)
    }
  }

  remove(position: number): void {
    const at = this.#chunkAt(position)
    const chunk = this.#chunks[at]!
    this.#tally(chunk.items.splice(position - chunk.start, 1)[0]!, chunk, -1)
    this.#shift(at, -1)
    if (!chunk.items.length && this.length) this.#chunks.splice(at, 1)
  }

  toArray(start = 0, end = this.length): T[] {
    const chunks = this.#chunks.slice(this.#chunkAt(start), this.#chunkAt(end) + 1)
    const offset = chunks[0]?.start ?? 0
    // Many times quicker than `flatMap`.
    const items = ([] as T[]).concat(...chunks.map((chunk) => chunk.items))
    return end - start === items.length
      ? items
      : items.slice(start - offset, Math.max(0, end - offset))
  }

  /** The first position of `value`, or -1. */
  indexOf(value: T): number {
    const home = this.#homeOf(value)
    if (!home) return -1
    const { items, start } =
      home instanceof Map ? [...home.keys()].reduce((a, b) => (a.start < b.start ? a : b)) : home
    return value === value ? start + items.indexOf(value) : -1
  }

  /** Every position of `value`, in no particular order. */
  positionsOf(value: T): number[] {
    const home = this.#homeOf(value)
    if (!(home instanceof Map)) return home ? [this.indexOf(value)] : []
    return [...home.keys()].flatMap(({ items, start }) =>
      items.flatMap((item, i) => (item === value ? start + i : [])),
    )
  }

  count(value: T): number {
    const home = this.#homeOf(value)
    return home instanceof Map ? [...home.values()].reduce((a, b) => a + b) : home ? 1 : 0
  }

  #homeOf(value: T): Chunk<T> | Map<Chunk<T>, number> | undefined {
    if (!this.#homes) {
      this.#homes = new Map()
      for (const chunk of this.#chunks) for (const item of chunk.items) this.#tally(item, chunk, 1)
    }
    return this.#homes.get(value)
  }

  #tally(value: T, chunk: Chunk<T>, step: 1 | -1): void {
    const homes = this.#homes
    if (!homes) return
    const home = homes.get(value)
    if (!home) return void homes.set(value, chunk)
    if (step < 0 && home === chunk) return void homes.delete(value)
    const counts = home instanceof Map ? home : new Map([[home, 1]])
    const count = (counts.get(chunk) ?? 0) + step
    if (count) counts.set(chunk, count)
    else counts.delete(chunk)
    if (counts.size) homes.set(value, counts)
    else homes.delete(value)
  }

  #chunkAt(position: number): number {
    let low = 0
    for (let high = this.#chunks.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1
      if (this.#chunks[middle]!.start <= position) low = middle
      else high = middle - 1
    }
    return low
  }

  #shift(at: number, step: 1 | -1): void {
    const chunks = this.#chunks
    this.length += step
    while (++at < chunks.length) chunks[at]!.start += step
  }
}

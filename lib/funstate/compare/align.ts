import { isObject, ownKeys, readKey } from '../values/container.js'
import { commonOrder } from './common-order.js'
import { idOf } from './row-id.js'

type List = readonly unknown[]

/** What became of each item when one list was rewritten into another. */
export interface Alignment {
  /** For each item of the new list, its position in the old one, or -1 if it is new. */
  readonly sources: number[]
  /** The positions, in the new list, of the items that have left the order of the others. */
  readonly moved: Set<number>
}

/** Equal for copies of an object. Objects that differ only far down may share it too. */
export function outline(value: unknown, depth = 3): string {
  if (!isObject(value)) return typeof value + String(value)
  if (value instanceof Date) return String(+value)
  if (!depth) return ''
  const keys = ownKeys(value)
  return keys.map((key) => outline(key, 0) + outline(readKey(value, key), depth - 1)).join()
}

/** Gives each item a number, the same to those that stand for one thing. */
function numberItems(lists: readonly List[], by: PropertyKey): number[][] {
  const byId = new Map<unknown, number>()
  const numbers = lists.map((list) =>
    Array.from(list, (item) => {
      const id = idOf(item, by)
      return id === undefined ? -1 : (byId.get(id) ?? byId.set(id, byId.size).size - 1)
    }),
  )
  const next = byId.size
  const isDoubled = new Uint8Array(next)
  for (const side of numbers) {
    const isTaken = new Uint8Array(next)
    for (const number of side) if (number >= 0 && isTaken[number]!++) isDoubled[number] = 1
  }

  const members: Set<unknown>[] = []
  const [byValue, byOutline] = [new Map<unknown, number>(), new Map<unknown, number>()]
  return numbers.map((side, at) =>
    side.map((number, i) => {
      if (number >= 0 && !isDoubled[number]) return number
      const item = lists[at]![i]
      const isKnown = !isObject(item) || (members[at] ??= new Set(lists[1 - at])).has(item)
      const [known, key] = isKnown ? [byValue, item] : [byOutline, outline(item)]
      const fresh = next + byValue.size + byOutline.size
      return known.get(key) ?? (known.set(key, fresh), fresh)
    }),
  )
}

/** For each position of the old list, 1 if the new list has that item. */
function usedBy(sources: readonly number[], length: number): Uint8Array {
  const isUsed = new Uint8Array(length)
  for (const source of sources) if (source >= 0) isUsed[source] = 1
  return isUsed
}

/** Matches the items that have one id, or else equal content. */
export function matchItems(before: List, after: List, by: PropertyKey = 'id'): Alignment {
  const [old, fresh] = numberItems([before, after], by) as [number[], number[]]
  const sources = fresh.map(() => -1)
  commonOrder(old, fresh, (from, to) => (sources[to] = from))

  const isKept = usedBy(sources, old.length)
  const spare = new Map<number, number[]>()
  for (let i = old.length; i--;) {
    if (isKept[i]) continue
    if (!spare.get(old[i]!)?.push(i)) spare.set(old[i]!, [i])
  }
  const moved = new Set<number>()
  fresh.forEach((item, to) => {
    const from = sources[to]! < 0 ? spare.get(item)?.pop() : undefined
    if (from === undefined) return
    sources[to] = from
    moved.add(to)
  })
  return { sources, moved }
}

/** Where as many items left a gap as came into it, takes each to be the old one, edited. */
function pairEdited(before: List, after: List, by: PropertyKey, alignment: Alignment): void {
  const { sources, moved } = alignment
  const isUsed = usedBy(sources, before.length)
  let arrived: number[] = []
  for (let to = 0, from = 0; to <= after.length; to++) {
    const source = sources[to] ?? before.length
    if (source < 0) arrived.push(to)
    if (source < 0 || moved.has(to)) continue
    if (!arrived.length) {
      from = source
      continue
    }
    const left: number[] = []
    for (; from < source; from++) if (!isUsed[from]) left.push(from)
    const isEdit = (at: number, i: number): boolean =>
      idOf(after[at], by) === idOf(before[left[i]!], by)
    if (left.length === arrived.length && arrived.every(isEdit)) {
      arrived.forEach((at, i) => (sources[at] = left[i]!))
    }
    arrived = []
  }
}

/** Numbers, flags and blanks that changed in few places are a tuple or a grid: nothing has shifted. */
function staysInPlace(before: List, after: List, { sources, moved }: Alignment): boolean {
  const isCell = (item: unknown): boolean => !item || !(isObject(item) || typeof item === 'string')
  if (before.length !== after.length) return false
  const changed = [...after.keys()].filter((i) => !Object.is(before[i], after[i]))
  const added = sources.filter((source) => source < 0).length
  const isShorter = changed.length < 2 * (added + moved.size) + (added ? 1 : 0)
  return isShorter && changed.every((i) => isCell(before[i]) && isCell(after[i]))
}

/** Finds each item of `after` in `before`: by id, else by content, else as an edit in its place. */
export function align(before: List, after: List, by: PropertyKey = 'id'): Alignment {
  const alignment = matchItems(before, after, by)
  if (staysInPlace(before, after, alignment))
    return { sources: [...after.keys()], moved: new Set() }
  pairEdited(before, after, by, alignment)
  return alignment
}

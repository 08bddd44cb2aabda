import { isObject, isPlain, sameData } from '../../internal.js'
import { builtInName, fieldOf, isList, type Fields } from './shapes.js'

type List = readonly unknown[]

/**
 * `next`, with each part that equals the same part of `present` replaced by that part. Data that was
 * parsed or cloned is all new objects, and would otherwise wake every subscriber.
 */
export function keepIdentity<T>(present: unknown, next: T): T {
  if (present === next || !isObject(present) || !isObject(next)) return next
  if (isList(next)) return (isList(present) ? keepItems(present, next) : next) as T
  if (isPlain(next)) return (isPlain(present) ? keepFields(present, next) : next) as T
  const name = builtInName(next)
  if (name !== builtInName(present)) return next
  if (next instanceof Map && present instanceof Map) return keepEntries(present, next) as T
  if (name === 'Date') return (Object.is(+present, +next) ? present : next) as T
  if (name === 'URL' || name === 'RegExp') return (sameData(present, next) ? present : next) as T
  if (name !== 'Set' && name !== 'Uint8Array') return next
  const items = [...(present as Iterable<unknown>)]
  return (
    keepItems(items, [...(next as unknown as Iterable<unknown>)]) === items ? present : next
  ) as T
}

export function isSameData(a: unknown, b: unknown): boolean {
  return Object.is(keepIdentity(a, b), a)
}

function isSameList(a: List, b: List): boolean {
  return a.length === b.length && a.every((item, index) => Object.is(item, b[index]))
}

function keepItems(present: List, next: List): List {
  let items: Set<unknown> | undefined
  let rows: Map<unknown, unknown> | undefined
  const kept = next.map((item, index) => {
    if (item === present[index]) return item
    const id = fieldOf(item, 'id')
    if (id === undefined && (items ??= new Set(present)).has(item)) return item
    if (id === undefined || id === fieldOf(present[index], 'id')) {
      return keepIdentity(present[index], item)
    }
    rows ??= new Map(present.map((row) => [fieldOf(row, 'id'), row]))
    return keepIdentity(rows.get(id), item)
  })
  return isSameList(present, kept) ? present : kept
}

function keepFields(present: Fields, next: Fields): Fields {
  const kept = { ...next }
  const keys = Object.keys(kept)
  let isSame = keys.length === Object.keys(present).length
  for (const key of keys) {
    const isShared = Object.hasOwn(present, key)
    if (isShared) kept[key] = keepIdentity(present[key], kept[key])
    isSame &&= isShared && Object.is(kept[key], present[key])
  }
  return isSame ? present : kept
}

function keepEntries<K>(present: Map<K, unknown>, next: Map<K, unknown>): Map<K, unknown> {
  const kept = new Map(
    [...next].map(([key, value]) => [key, keepIdentity(present.get(key), value)]),
  )
  const isSame =
    isSameList([...present.keys()], [...kept.keys()]) &&
    isSameList([...present.values()], [...kept.values()])
  return isSame ? present : kept
}

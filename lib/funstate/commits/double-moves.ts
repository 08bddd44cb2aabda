// Lists are merged one by one, so a row that each side moved to another list would end up in both.
import { idOf } from '../compare/row-id.js'
import { sameData } from '../compare/same-data.js'
import { isData, ownKeys, readKey, withKey } from '../values/container.js'

/** `value` without the list items that fail `keep`, at any depth. `keep` is told the keys to each list. */
function filterRows(
  value: unknown,
  keep: (row: unknown, list: string) => boolean,
  at = '',
): unknown {
  if (!isData(value)) return value
  if (Array.isArray(value)) {
    const rows = (value as unknown[])
      .filter((row) => keep(row, at))
      .map((row) => filterRows(row, keep, `${at}/${idOf(row, 'id')}`))
    return rows.length === value.length && rows.every((row, i) => row === value[i]) ? value : rows
  }
  return ownKeys(value as object).reduce((whole, key) => {
    const part = filterRows(readKey(value, key), keep, `${at}/${String(key)}`)
    return Object.is(part, readKey(value, key)) ? whole : withKey(whole as object, key, part)
  }, value)
}

/** Keeps each of the rows that both sides have `taken` from a list only where we have put it. */
export function withoutDoubleMoves(
  merged: unknown,
  taken: readonly unknown[],
  base: unknown,
  ours: unknown,
): unknown {
  const rows = new Map(taken.map((row) => [idOf(row, 'id'), row]))
  rows.delete(undefined)
  if (!rows.size) return merged
  const isTaken = (row: unknown): boolean =>
    rows.has(idOf(row, 'id')) && sameData(rows.get(idOf(row, 'id')), row)
  const nameOf = (row: unknown, list: string): string => `${list}/${idOf(row, 'id')}`

  const known = new Set<string>()
  filterRows(base, (row, list) => !isTaken(row) || !!known.add(nameOf(row, list)))
  const moved = new Set<unknown>()
  filterRows(ours, (row, list) => {
    if (isTaken(row) && known.size < known.add(nameOf(row, list)).size) moved.add(idOf(row, 'id'))
    return true
  })
  return filterRows(
    merged,
    (row, list) => !moved.has(idOf(row, 'id')) || !isTaken(row) || known.has(nameOf(row, list)),
  )
}

import { readKey } from '../values/container.js'

/** What tells a row from the others in its list. */
export type Id = string | number

export function idOf(row: unknown, by: PropertyKey): Id | undefined {
  const id = readKey(row, by)
  return typeof id === 'string' || Number.isFinite(id) ? (id as Id) : undefined
}

/**
 * Which writes a value holds: for each writer, the time of the last of its writes that is in it.
 * A writer is one page's `persist`, whose writes are saves, or its `syncTabs`, whose are commits.
 */
export type Vector = ReadonlyMap<string, number>

/** Stands for every writer, in a vector that has been shortened. */
const EVERYONE = '*'
/** Begins the name of a stored text whose writer is unknown. Its time is only when it was first seen. */
export const UNSIGNED = '#'
const MOST_WRITERS = 32

export function includes(vector: Vector, writer: string, time: number): boolean {
  const last = Math.max(vector.get(writer) ?? 0, vector.get(EVERYONE) ?? 0)
  return time <= last || (writer[0] === UNSIGNED && vector.has(writer))
}

export function isWithin(part: Vector, whole: Vector): boolean {
  for (const [writer, time] of part) if (!includes(whole, writer, time)) return false
  return true
}

export function union(a: Vector, b: Vector): Vector {
  const both = new Map(a)
  for (const [writer, time] of b) if (time > (a.get(writer) ?? 0)) both.set(writer, time)
  return both
}

/** Names the latest writers only, and takes all that was written before them to be included. */
export function shortened(vector: Vector): Vector {
  const latest = [...vector].filter(([writer]) => writer !== EVERYONE).sort((a, b) => b[1] - a[1])
  const [firstDropped] = latest.splice(MOST_WRITERS)
  if (!firstDropped) return vector
  return new Map(latest).set(EVERYONE, Math.max(firstDropped[1], vector.get(EVERYONE) ?? 0))
}

export function isVector(value: unknown): value is Vector {
  return (
    value instanceof Map &&
    [...value].every(([writer, time]) => typeof writer === 'string' && Number.isFinite(time))
  )
}

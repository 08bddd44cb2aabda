// A key that stored data lacks is either a default that is new since the save, or one that the user
// removed. A save therefore notes which defaults it lacks, and a load fills in only the others.
import { isPlain } from '../../internal.js'

export type Keys = readonly string[]

export function removedDefaults(value: unknown, defaults: unknown): Keys[] {
  if (!isPlain(value) || !isPlain(defaults)) return []
  return Object.keys(defaults).flatMap((key) =>
    Object.hasOwn(value, key)
      ? removedDefaults(value[key], defaults[key]).map((path) => [key, ...path])
      : [[key]],
  )
}

export function withDefaults(saved: unknown, defaults: unknown, removed: readonly Keys[]): unknown {
  if (!isPlain(saved) || !isPlain(defaults)) return saved
  const filled = { ...saved, ...defaults, ...saved }
  for (const key of Object.keys(defaults)) {
    const below = removed.filter((path) => path[0] === key).map((path) => path.slice(1))
    if (Object.hasOwn(saved, key)) filled[key] = withDefaults(saved[key], defaults[key], below)
    else if (below.some((path) => !path.length)) delete filled[key]
  }
  return filled
}

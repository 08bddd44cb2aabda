// An item without an id is addressed by its position, which other people's edits can shift. So a
// change also says what the item looked like.
import type { Change, ItemHint } from '../transactions/changes.js'
import { isObject, readKey } from '../values/container.js'

const MOST_FIELDS = 8
const MOST_CHARACTERS = 40

/** The part of a field that a hint holds, or `undefined` for a field that it cannot hold. */
export function sampleOf(value: unknown): string | number | boolean | undefined {
  if (typeof value === 'string') return value.slice(0, MOST_CHARACTERS)
  return typeof value === 'boolean' || Number.isFinite(value) ? (value as number) : undefined
}

/** Some fields of `item` that a write leaves as they are. */
export function sampleFields(item: unknown, isKept: (key: string) => boolean): ItemHint['fields'] {
  const fields: [string, unknown][] = []
  if (!isObject(item) || item instanceof Map) return fields
  // A list may be long, so only its first items are looked at.
  const keys = Symbol.iterator in item ? [...'01234567'] : Object.keys(item)
  for (const key of keys) {
    const sample = sampleOf(readKey(item, key))
    if (sample !== undefined && isKept(key) && fields.push([key, sample]) === MOST_FIELDS) break
  }
  return fields
}

/** Adds a hint at the item that the first `depth` steps lead to, to changes that nobody has seen yet. */
export function addHint(
  changes: readonly Change[],
  depth: number,
  hint: Omit<ItemHint, 'below'>,
): void {
  for (const change of changes as readonly { path: Change['path']; hints?: ItemHint[] }[]) {
    ;(change.hints ??= []).push({ ...hint, below: change.path.length - depth })
  }
}

/** The hint at the item that step `at` of the change's path leads to. */
export function hintAt({ path, hints }: Change, at: number): ItemHint | undefined {
  return hints?.find(({ below }) => below === path.length - 1 - at)
}

import {
  ABSENT,
  deleteKey,
  ownKeys,
  readKey,
  shallowCopy,
  writeKey,
} from '../../funstate/values/container.js'
import type { Write } from '../recording/history.js'

/** Puts a key back where it stood, by moving those that came after it to the end again. */
function restoreKey(container: object, key: unknown, { previous, position }: Write): void {
  const later = position === undefined ? [] : ownKeys(container).slice(position)
  writeKey(container, key, previous)
  for (const other of later) {
    const value = readKey(container, other)
    deleteKey(container, other)
    writeKey(container, other, value)
  }
}

/** The state before `writes`, which are newest first. It shares with `present` all that they left alone. */
export function stateBefore(present: unknown, writes: readonly Write[]): unknown {
  const copies = new Set<unknown>()
  const own = (container: unknown): object => {
    if (copies.has(container)) return container as object
    const copy = shallowCopy(container as object)
    copies.add(copy)
    return copy
  }

  let state = present
  for (const write of writes) {
    const { path, previous, value } = write
    if (!path.length) {
      state = previous
      continue
    }
    let container = (state = own(state))
    for (const key of path.slice(0, -1)) {
      const inner = own(readKey(container, key))
      writeKey(container, key, inner)
      container = inner
    }
    const key = path.at(-1)
    if (previous === ABSENT) deleteKey(container, key)
    else if (value !== ABSENT) writeKey(container, key, previous)
    else if (Array.isArray(container)) container.splice(key as number, 0, previous)
    else restoreKey(container, key, write)
  }
  return state
}

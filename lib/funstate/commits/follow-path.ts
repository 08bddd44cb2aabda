// Where a recorded path leads in the state as it is now.
import { hasRoom, readKey } from '../container.js'
import { look } from '../edits/insert.js'
import { propertyKey, type Handle } from '../graph/handle.js'
import { isRow, type Path, type ListPlace, type RowStep, type PathStep } from './changes.js'

/** Searches outwards from where the row was, since it has seldom moved far. -1 if it is gone. */
function findNear(list: unknown[], { by, id, index }: RowStep): number {
  const start = Number.isInteger(index) ? Math.max(-1, Math.min(index, list.length - 1)) : -1
  for (let below = start, above = start + 1; below >= 0 || above < list.length; below--, above++) {
    if (below >= 0 && readKey(list[below], by) === id) return below
    if (above < list.length && readKey(list[above], by) === id) return above
  }
  return -1
}

export function keyIn(container: unknown, step: PathStep): unknown {
  if (isRow(step)) return Array.isArray(container) ? findNear(container, step) : -1
  return typeof step === 'object' ? step.key : propertyKey(step)
}

/** Whether the container is of the kind that the step was recorded in, and has room for `key`. */
export function leadsSomewhere(container: unknown, step: PathStep, key: unknown): boolean {
  const fits = isRow(step)
    ? Array.isArray(container)
    : container instanceof Map === (typeof step === 'object')
  return fits && hasRoom(container, key)
}

export function follow(root: Handle, path: Path): Handle | undefined {
  let handle = root
  for (const step of path) {
    const container = look(handle)
    const key = keyIn(container, step)
    if (!leadsSomewhere(container, step, key)) return undefined
    handle = handle.child(key)
  }
  return handle
}

export function positionOf(list: unknown[], { index, after }: ListPlace): number {
  const lead = after ? findNear(list, after) : -1
  return lead < 0 ? Math.min(index, list.length) : lead + 1
}

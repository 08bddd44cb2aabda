// Where a part of the values has gone, judging by the values before and after alone.
import { idOf } from '../compare/row-id.js'
import { sameData } from '../compare/same-data.js'
import { readKey } from '../values/container.js'
import { valueAt, type Path } from './paths.js'

/** A place in the values that should stay with its row. With a message, it is an error. */
export interface Mark {
  readonly path: Path
  readonly message?: string
}

const identityOf = (row: unknown): unknown => idOf(row, 'id') ?? row

/** The position in `to` of the row at `position` in `from`, or -1 if it is at no other in `to`. */
function findRow(from: unknown[], to: unknown[], position: number): number {
  const identity = identityOf(from[position])
  if (identityOf(to[position]) === identity) return position
  // An equal item that has stayed where it was is another item.
  return to.findIndex((row, i) => identityOf(row) === identity && identityOf(from[i]) !== identity)
}

/** The path in `to` of what was at `path` in `from`. There is none if its row has been removed. */
export function followPath(path: Path, from: unknown, to: unknown): Path | undefined {
  if (from === to || !path.length) return path
  const [key, ...inner] = path
  let next = key
  if (Array.isArray(from) && (key as number) in from) {
    const rows = Array.isArray(to) ? to : []
    next = findRow(from, rows, Number(key))
    if (next === -1) {
      // The row was edited in place, unless another of the old rows has taken its position.
      if (!((key as number) in rows) || findRow(rows, from, Number(key)) >= 0) return undefined
      next = key
    }
  }
  const rest = followPath(inner, readKey(from, key), readKey(to, next))
  return rest && [next, ...rest]
}

/** Takes marks on `from` over to `to`. An error is dropped once the value that it is about changes. */
export function carryMarks<M extends Mark>(
  marks: readonly M[],
  from: unknown,
  to: unknown,
  follow: typeof followPath = followPath,
): M[] {
  return marks.flatMap((mark) => {
    const path = follow(mark.path, from, to)
    if (!path || (mark.message && !sameData(valueAt(from, mark.path), valueAt(to, path)))) return []
    return path === mark.path ? mark : { ...mark, path }
  })
}

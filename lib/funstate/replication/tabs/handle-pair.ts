import { funState, type MaybeState } from '../../index.js'
import { handleOf, sameHandleIn, storeOf } from '../../internal.js'

/** As much of a handle as tells where it is. One with an `accessor` is a view of its parent. */
interface Located {
  readonly parent?: Located
  readonly key?: unknown
  readonly accessor?: unknown
}

/** The handles from the root down to this one. */
function lineOf(state: object): Located[] {
  const line: Located[] = []
  for (let at = handleOf(state) as Located | undefined; at; at = at.parent) line.unshift(at)
  return line
}

export function contains(outer: object, inner: object): boolean {
  return lineOf(inner).includes(handleOf(outer) as Located)
}

/** False only if the two go separate ways at two keys. A view or a row may stand for any part. */
export function mayOverlap(a: object, b: object): boolean {
  const [first, second] = [lineOf(a), lineOf(b)]
  const fork = first.findIndex((handle, depth) => handle !== second[depth])
  const isKey = (handle?: Located): boolean => !handle?.accessor && typeof handle?.key === 'string'
  return !isKey(first[fork]) || !isKey(second[fork])
}

/** What `read` would hold if each of these handles of its store were set, in turn. Nothing is written. */
export function valueWith(
  read: MaybeState<unknown>,
  ...writes: (readonly [MaybeState<unknown>, unknown])[]
): unknown {
  const last = writes.at(-1)!
  if (handleOf(last[0]) === handleOf(read)) return last[1]
  const scratch = funState(storeOf(read).peek())
  for (const [state, value] of writes) {
    const same = sameHandleIn(scratch, state)
    if (!Object.is(same.peek(), value)) same.set(value)
  }
  return sameHandleIn(scratch, read).peek()
}

// Most optimistic writes succeed, and their `revert` is simply dropped. This lets go of what was kept for it.
import type { OptimisticWrite } from './claims.js'
import type { Content, Place } from './places.js'
import type { Tracker } from './tracker.js'

/** How many writes each tracker has lost since it was last swept. */
const losses = /* @__PURE__ */ new WeakMap<Tracker, number>()

const isDone = ({ claims }: OptimisticWrite): boolean => claims.every((claim) => claim.isSettled)

/** Called when a write has been reverted or has become unreachable. No transaction may be open. */
export function release(write: OptimisticWrite): void {
  for (const tracker of write.trackers) {
    if (isDone(write) || !(write.isReachable || write.revertedAt)) tracker.drop(write)
    // A sweep is paid for by as many calls as there are writes left.
    const count = (losses.get(tracker) ?? 0) + 1
    losses.set(tracker, count < tracker.writes.size ? count : 0)
    if (count >= tracker.writes.size) sweep(tracker)
  }
}

function sweep(tracker: Tracker): void {
  const { writes } = tracker
  let oldestPending = Infinity
  for (const { revertedAt, startedAt } of writes) {
    if (!revertedAt) oldestPending = Math.min(oldestPending, startedAt)
  }
  // What a reverted write has left waits for an undo step, or for the revert of a write of its time.
  for (const write of writes) {
    const { isReachable, revertedAt } = write
    if (revertedAt && (isDone(write) || (!isReachable && revertedAt < oldestPending))) {
      tracker.drop(write)
    }
  }
  if (!writes.size) return tracker.close()

  const needed = new Set<unknown>()
  const contents: Content[] = []
  const keep = (content: Content | undefined): void => {
    if (!content || needed.has(content)) return
    contents.push(content)
    needed.add(content).add(content.place).add(content.place.marker)
    keep(content.place.content)
    keep(content.place.container)
  }
  for (const { claims } of writes) {
    for (const claim of claims) {
      keep(claim.place.content)
      if (claim.type === 'value') [claim.before, claim.after].forEach(keep)
      if (claim.type !== 'remove') continue
      needed.add(claim.from)
      keep(claim.from.list as Content)
    }
  }
  const dropOthers = <V>(
    map: Map<unknown, V> | undefined,
    of = (value: V): unknown => value,
  ): void => map?.forEach((value, key) => needed.has(of(value)) || map.delete(key))
  for (const content of contents) {
    content.keepOnly((marker) => needed.has(marker))
    dropOthers<Place>(content.members)
    dropOthers<Place>(content.removedRows)
    dropOthers<Content>(content.place.former)
  }
  dropOthers(tracker.removed, ({ place }) => place)
}

import { now } from '../../addon-kit/clock.js'
import { randomId } from '../../addon-kit/random-id.js'
import { watchStoredParts, type StoredPart } from '../../addon-kit/stored-parts.js'
import { union } from '../../addon-kit/version-vector.js'
import { above } from './choose-base.js'
import { mayOverlap } from './handle-pair.js'
import { StoredOverlap, type Host } from './stored-overlap.js'

export interface StoredLinks {
  /** Of all the `persist`s together, so that it rises with any of them. */
  version(): number
  /** Resolves when each has been read. Until then the tab has only its defaults to offer. */
  whenRead(): Promise<unknown>
  /** Lets each go on alone. */
  release(): void
}

/** Links a tab to each `persist` that stores some of its state, whichever is attached first. */
export function linkStoredParts(host: Host): StoredLinks {
  const overlaps = new Map<StoredPart, StoredOverlap>()
  const versions = new Map<string, number>()
  let total = 0

  const stop = watchStoredParts(host.state, (part) => {
    if (!mayOverlap(part.state, host.state)) return
    // One that is left over from a `syncTabs` which this one replaces.
    for (const other of part.overlaps) if (other.channel === host.channel) part.release(other)
    const overlap = new StoredOverlap(host, part)
    const saved = part.savedOf(host.channel)
    if (saved) {
      // The `persist` has loaded already, so the log began with what it holds.
      const log = host.logs.named(host.logs.stored.get(part)!)
      const snapshot = log.snapshot()
      const unsaved = new Map(part.hasUnsaved() ? [[randomId(), now()]] : [])
      const folded = union(union(snapshot.folded, saved), unsaved)
      log.rebase({ ...snapshot, folded, rank: above(snapshot.rank, snapshot.rank) }, [])
    }
    part.overlaps.add(overlap)
    overlaps.set(part, overlap)
    total += part.version - (versions.get(part.key) ?? 0)
    versions.set(part.key, part.version)
  })

  return {
    version: () => total,
    whenRead: () => Promise.all([...overlaps.keys()].map((part) => part.whenRead)),
    release() {
      stop()
      for (const [part, overlap] of overlaps) if (host.logs.stored.has(part)) part.release(overlap)
    },
  }
}

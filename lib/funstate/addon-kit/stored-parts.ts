// How a `persist` and a `syncTabs` of one store find each other. A change can reach a tab both by the
// channel and by the storage, and must count once. Neither add-on imports the other.
import type { MaybeState, PathStep } from '../index.js'
import { storeOf } from '../internal.js'
import type { Vector } from './version-vector.js'

/** Told of each value that a merge had to drop. */
export type OnConflict = (path: readonly PathStep[], lost: unknown) => void

/** A stored value, and which of one channel's edits are in it. */
export interface StoredValue {
  readonly value: unknown
  readonly heard: Vector
}

/** A `persist`, as a `syncTabs` sees it. */
export interface StoredPart {
  readonly state: MaybeState<unknown>
  readonly key: string
  readonly version: number
  /** Resolves once the storage has been read, however many tries that takes, or never will be. */
  readonly whenRead: Promise<void>
  readonly overlaps: Set<Overlap>
  /** The edits of this channel that are saved, or nothing before the storage has been read. */
  savedOf(channel: string): Vector | undefined
  hasUnsaved(): boolean
  /** Goes on without `overlap`, whose `syncTabs` has gone. */
  release(overlap: Overlap): void
}

/** Where a `syncTabs` shares a part of the state with a `persist`. Values are the `persist`'s. */
export interface Overlap {
  readonly channel: string
  /** The edits that are in the shared part. */
  heard(): Vector
  /** `value`, with the shared part as the tabs have it. */
  overlay(value: unknown): unknown
  /**
   * Takes in what `stored` has that the channel has not brought, without showing it. `earlier` are
   * values that were stored before. Returns nothing if there is no such thing.
   */
  take(
    stored: StoredValue,
    earlier: readonly StoredValue[],
    onConflict: OnConflict,
  ): Taken | undefined
  /** The `persist` has gone, and its last save needs the shared part as it is now. */
  detach(): void
}

export interface Taken {
  /** Shows it, and tells the other tabs. */
  keep(): void
  drop(): void
}

interface Registry {
  readonly parts: Set<StoredPart>
  readonly watchers: Set<(part: StoredPart) => void>
}

const registries = /* @__PURE__ */ new WeakMap<object, Registry>()

function registryOf(state: object): Registry {
  const store = storeOf(state)
  if (!registries.has(store)) registries.set(store, { parts: new Set(), watchers: new Set() })
  return registries.get(store)!
}

/** Returns the way to take it out again. */
export function addStoredPart(part: StoredPart): () => void {
  const { parts, watchers } = registryOf(part.state)
  parts.add(part)
  for (const watcher of watchers) watcher(part)
  return () => void parts.delete(part)
}

/** Tells `watcher` of each `persist` in the store of `state`, now and later. Returns the way to stop. */
export function watchStoredParts(state: object, watcher: (part: StoredPart) => void): () => void {
  const { parts, watchers } = registryOf(state)
  watchers.add(watcher)
  for (const part of parts) watcher(part)
  return () => void watchers.delete(watcher)
}

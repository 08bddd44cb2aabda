// A sparse outline of a store: only the places that optimistic writes have touched, and the way to
// them. A place keeps its identity while rows shift and move, with or without ids, so a revert
// needs to guess neither where its write is nor whether anybody has written there since.
import type { PathNode } from '../tree/path-node.js'
import { Markers, type Marker } from './markers.js'

/** One value of a place, from the write that put it there until the next that replaces it. */
export class Content extends Markers<Place> {
  readonly place: Place
  /** Whether an optimistic write put it there. */
  isClaimed = false
  /** The places in it, if it is a record or Map. Those in a list hang on its markers. */
  members: Map<unknown, Place> | undefined
  /** The rows that optimistic writes took out of it, by id. */
  removedRows: Map<unknown, Place> | undefined

  constructor(place: Place) {
    super()
    this.place = place
  }
}

/** One insert or removal of a list item. */
export interface Relocation {
  readonly before: Relocation | undefined
  readonly isOptimistic: boolean
}

/** A store's root, a key of a record or Map, or a list item. */
export class Place {
  content = new Content(this)
  /** What it held before, by value, for an undo that puts one of those values back. */
  former: Map<unknown, Content> | undefined
  /** Set on a root. */
  store: PathNode | undefined
  /** Set on a key. */
  member: { readonly of: Content; readonly key: unknown } | undefined
  /** Set on an item while it is in a list. */
  marker: Marker<Place> | undefined
  relocation: Relocation | undefined
  /** An item's value when it was last taken out, and where and in which commit that was. */
  removal: { value: unknown; from: Content; commit: number } | undefined

  get container(): Content | undefined {
    return this.member?.of ?? (this.marker?.list as Content | undefined)
  }
}

/** The places from a root down to the holder of `content`, unless that is not part of any state now. */
export function placesTo(content: Content | undefined): Place[] | undefined {
  const places: Place[] = []
  for (; content?.place.content === content && content; content = content.place.container) {
    places.unshift(content.place)
    if (content.place.store) return places
  }
  return undefined
}

import type { Author } from '../transactions/authors.js'
import type { Marker } from './markers.js'
import type { Content, Place, Relocation } from './places.js'
import type { Tracker } from './tracker.js'

/** What is needed to take back one change of an optimistic write. */
export type Claim = {
  /** The claim's rank among all claims, oldest first. */
  readonly serial: number
  readonly place: Place
  isSettled: boolean
} & (
  | {
      readonly type: 'value'
      readonly before: Content
      readonly after: Content
      /** Either may be `ABSENT`. */
      readonly previous: unknown
      readonly value: unknown
      /** Of a Set that others have written since: its own members have been taken back. */
      isMerged?: boolean
    }
  | {
      readonly type: 'insert'
      /** Missing for an item that this write brought into the state, rather than moved. */
      readonly relocation: Relocation | undefined
      /** The list that the same write took it from. */
      readonly source: Content | undefined
    }
  | { readonly type: 'remove'; readonly relocation: Relocation; readonly from: Marker<Place> }
)

/** One call of `optimistic`. */
export interface OptimisticWrite {
  readonly claims: Claim[]
  /** The calls that were made inside it, which its revert takes back too. */
  readonly inner: { readonly write: OptimisticWrite; readonly author: Author }[]
  readonly trackers: Set<Tracker>
  /** On the scale of `Claim.serial`. */
  readonly startedAt: number
  revertedAt: number | undefined
  /** False once neither its `revert` nor an undo step refers to it. */
  isReachable: boolean
}

let serials = 0

export function nextSerial(): number {
  return ++serials
}

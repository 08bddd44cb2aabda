// Each insert or removal in an array shifts the items behind it, so a loop of them takes quadratic time.
// Once such a loop is under way, the array's place is taken by a stand-in that keeps its items in chunks.
// Any read or write but one more of them ends the run, so nobody outside ever sees the stand-in.
import { clock } from '../graph/source.js'
import { writeKey } from '../values/container.js'
import { ChunkedList } from './chunked-list.js'
import type { PathNode } from './path-node.js'
import { SHARED } from './write.js'

/** Copying a list into chunks and back costs about as much as shifting all of it this many times. */
const SHIFTS_BEFORE_RUN = 32
/** In a list this short, shifting is always the quicker way. */
const SHORT = 500

/** The list whose run is looking at it, and so is not to be ended by that. */
let lookingAt: PathNode | undefined

/** The splices that have followed one another, and how often they have shifted a whole list. */
const streak = { clock: 0, stamp: 0, shifts: 0 }

/** Runs `look`, which may see the stand-in for the list at `node`, and must not hand that out. */
export function withinRun<T>(node: PathNode, look: () => T): T {
  const outer = lookingAt
  lookingAt = node
  try {
    return look()
  } finally {
    lookingAt = outer
  }
}

/** Notes a splice of `list`, the private array at `node`, and starts a run if it is one of many. */
export function noteSplice(node: PathNode, list: unknown[], position: number): void {
  if (list.length < SHORT || node.privateAt === SHARED || node.store.catchUp) return
  // A write in between moves the clock further, and a read makes the next splice copy the list.
  if (streak.clock + 1 !== clock || streak.stamp + 1 !== node.stamp) streak.shifts = 0
  streak.clock = clock
  streak.stamp = node.stamp
  streak.shifts += 1 - position / list.length
  if (streak.shifts < SHIFTS_BEFORE_RUN || node.raw() !== list) return
  streak.shifts = 0
  startRun(node, list)
}

function startRun(node: PathNode, list: unknown[]): void {
  const { store, parent, key } = node
  const holder = parent?.raw() as object
  const items = new ChunkedList(list)
  const splice = (position: number, count: 0 | 1, item: unknown): void =>
    count ? items.remove(position) : items.insert(position, item)
  const isIndex = (name: string | symbol): name is string => typeof name === 'string' && +name >= 0
  const standIn = new Proxy([], {
    get(array, name): unknown {
      if (name === 'length') return items.length
      if (name === 'splice') return splice
      return isIndex(name) ? items.at(+name) : Reflect.get(array, name)
    },
    has: (array, name) => isIndex(name) || name in array,
  })
  const swap = (from: unknown, to: unknown): void => {
    if (parent) writeKey(holder, key, to)
    if (node.watchers) node.current = to
    node.observers?.forEach((observer) => observer.copied?.(from, to))
  }
  swap(list, standIn)
  store.catchUp = () => {
    if (lookingAt === node) return
    store.catchUp = undefined
    swap(standIn, items.toArray())
  }
}

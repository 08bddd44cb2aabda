import { openLog } from '../commits/commit-log.js'
import { createdAs } from '../commits/created.js'
import { hintAt } from '../commits/hints.js'
import { isRefetched } from '../compare/refetched.js'
import { sameData } from '../compare/same-data.js'
import { propertyKey } from '../graph/handle.js'
import { isRow, keyOf, type Change, type ItemChange } from '../transactions/changes.js'
import {
  afterCommit,
  commitCount,
  journal,
  openCause,
  record,
} from '../transactions/transaction.js'
import type { PathNode } from '../tree/path-node.js'
import { ABSENT, isObject, ownKeys, readKey } from '../values/container.js'
import { nextSerial, type Claim, type OptimisticWrite } from './claims.js'
import { trackers } from './open-trackers.js'
import { Content, Place } from './places.js'
import { assign, put } from './revocable.js'
import { isTakingBack, takeBack } from './take-back.js'

type NewClaim = Claim extends infer C
  ? C extends Claim
    ? Omit<C, 'serial' | 'isSettled'>
    : never
  : never

interface Removed {
  readonly place: Place
  /** The item with an equal value that left before it. */
  readonly earlier: Removed | undefined
}

/** The write whose function is running. */
export let writing: OptimisticWrite | undefined

export function setWriting(write: OptimisticWrite | undefined): void {
  writing = write
}

/** The tracker that last saw an item leave in this commit, perhaps on its way to another store. */
let lastToRemove: Tracker | undefined

function noteRemover(tracker: Tracker): void {
  const outer = lastToRemove
  if (outer === tracker) return
  lastToRemove = tracker
  journal.onRollBack(() => (lastToRemove = outer))
  afterCommit(() => (lastToRemove = undefined))
}

function claim(made: NewClaim): void {
  const { claims } = writing!
  claims.push(Object.assign(made, { serial: nextSerial(), isSettled: false }))
  journal.onRollBack(() => claims.pop())
}

/** Undo and redo put back what was there, so they do not count as later writes. */
const isHistory = (): boolean => openCause()?.origin === 'history'

/** Keeps the outline of one store in step with every write, for as long as any can be reverted. */
export class Tracker {
  readonly root = new Place()
  readonly writes = new Set<OptimisticWrite>()
  /** Those of them that have been reverted, and may have claims left to settle. */
  readonly reverted = new Set<OptimisticWrite>()
  /** The items that are in no list, by their last value. */
  readonly removed = new Map<unknown, Removed>()
  readonly #closeLog: () => void

  constructor(store: PathNode) {
    this.root.store = store
    trackers.set(store, this)
    const afterUndo = { intercepts: true, hear: () => takeBack(this.reverted) }
    this.#closeLog = openLog(
      store,
      (changes) => {
        if (journal.isRollingBack || isTakingBack) return
        for (const change of changes as Change[]) this.#hear(change)
        // The commit may have uncovered a write that was reverted while a later one lay over it.
        if (isHistory()) record(afterUndo, changes)
      },
      { byPosition: true },
    )
  }

  close(): void {
    if (!this.root.store) return
    trackers.delete(this.root.store)
    this.#closeLog()
    this.root.store = undefined
  }

  #hear(change: Change): void {
    if (change.type === 'insert') this.#insert(change)
    else if (change.type === 'remove') this.#remove(change)
    else if (change.type === 'set') this.#write(change, change.previous, change.value)
    else if (change.type === 'add') this.#write(change, ABSENT, change.value)
    else if (change.type === 'delete') this.#write(change, change.value, ABSENT)
  }

  /** The place that the first `steps` of the path lead to. With `create`, it is added if need be. */
  #follow(change: Change, steps: number, create: boolean): Place | undefined {
    let place: Place | undefined = this.root
    for (let at = 0; at < steps && place; at++) {
      const step = change.path[at]!
      const find = isRow(step) || hintAt(change, at) ? itemIn : memberIn
      place = find(place.content, keyOf(step), create)
    }
    return place
  }

  #write(change: Change, previous: unknown, value: unknown): void {
    const place = this.#follow(change, change.path.length, !!writing)
    if (place) this.#replace(place, previous, value)
  }

  #replace(place: Place, previous: unknown, value: unknown): void {
    const before = place.content
    const former = (place.former ??= new Map<unknown, Content>())
    const after = (isHistory() && former.get(value)) || new Content(place)
    if (before.isClaimed || before.members || before.head.next) put(former, previous, before)
    assign(place, 'content', after)
    if (!writing) return
    after.isClaimed = true
    // A new collection is claimed empty, and each member on its own, since others may add theirs.
    const empty = createdAs(previous, value)
    const isSplit = empty && !(value instanceof Set)
    claim({ type: 'value', place, before, after, previous, value: isSplit ? empty : value })
    if (!isSplit) return
    if (!Array.isArray(value)) {
      for (const key of ownKeys(value as object)) {
        const name = value instanceof Map ? key : propertyKey(key as PropertyKey)
        this.#replace(memberIn(after, name, true)!, ABSENT, readKey(value, key))
      }
    } else {
      for (const position of value.keys()) {
        const item = itemIn(after, position, true)!
        claim({ type: 'insert', place: item, relocation: undefined, source: undefined })
      }
    }
  }

  #remove(change: ItemChange): void {
    const list = this.#follow(change, change.path.length - 1, !!writing)?.content
    if (!list) return
    const { at, value } = change
    const place = itemIn(list, at.index, !!writing)
    list.remove(at.index)
    if (!place) return
    const from = place.marker!
    assign(place, 'marker', undefined)
    assign(place, 'removal', { value, from: list, commit: commitCount })
    put(this.removed, value, { place, earlier: this.removed.get(value) })
    noteRemover(this)
    relocate(place)
    if (!writing) return
    const step = change.path.at(-1)
    if (isRow(step)) put((list.removedRows ??= new Map()), step.id, place)
    claim({ type: 'remove', place, relocation: place.relocation!, from })
  }

  #insert(change: ItemChange): void {
    const { path, at } = change
    const known = this.#returning(change, this.#follow(change, path.length - 1, false)?.content)
    const place = known ?? (writing && new Place())
    const list = this.#follow(change, path.length - 1, !!place)?.content
    const marker = list?.insert(at.index, place, !at.index && this.#hasOthers(change))
    if (!place) return
    const isOwnMove = known?.relocation?.isOptimistic && known.removal!.commit === commitCount
    assign(place, 'marker', marker)
    relocate(place)
    if (!writing) return
    const source = isOwnMove ? known.removal!.from : undefined
    claim({ type: 'insert', place, relocation: known && place.relocation, source })
  }

  /** The item that an insert brings back into a list, unless it brings a new one. */
  #returning({ path, value }: ItemChange, list: Content | undefined): Place | undefined {
    for (const tracker of [this, lastToRemove]) {
      let entry = tracker?.removed.get(value)
      while (entry?.place.marker) entry = entry.earlier
      if (!entry || !Object.is(entry.place.removal!.value, value)) continue
      const { place } = entry
      const isMove = place.removal!.commit === commitCount || isHistory()
      if (!isMove && (!isObject(value) || place.relocation?.isOptimistic)) continue
      put(tracker!.removed, value, entry.earlier)
      if (tracker !== this) for (const write of tracker!.writes) this.add(write)
      return place
    }
    // A row that was fetched again. If that can be reverted too, nothing of the first may be missing.
    const isSame = writing ? sameData : isRefetched
    const step = path.at(-1)
    const row = isRow(step) ? list?.removedRows?.get(step.id) : undefined
    return row && !row.marker && isSame(row.removal!.value, value) ? row : undefined
  }

  /** Whether the list that an item has come into has others, so that position 0 is not also its end. */
  #hasOthers({ path }: ItemChange): boolean {
    const keys = [...path.slice(0, -1).map(keyOf), 'length']
    return (keys.reduce(readKey, this.root.store!.raw()) as number) > 1
  }

  add(write: OptimisticWrite): void {
    this.writes.add(write)
    if (write.revertedAt) this.reverted.add(write)
    write.trackers.add(this)
  }

  drop(write: OptimisticWrite): void {
    this.writes.delete(write)
    this.reverted.delete(write)
  }
}

function relocate(place: Place): void {
  const before = place.relocation
  if (!isHistory()) assign(place, 'relocation', { before, isOptimistic: !!writing })
  else if (!before?.isOptimistic) assign(place, 'relocation', before?.before)
}

function memberIn(of: Content, key: unknown, create: boolean): Place | undefined {
  let place = of.members?.get(key)
  if (place || !create) return place
  place = new Place()
  place.member = { of, key }
  put((of.members ??= new Map()), key, place)
  return place
}

function itemIn(list: Content, position: unknown, create: boolean): Place | undefined {
  let place = list.find(position as number)?.item
  if (place || !create) return place
  place = new Place()
  place.marker = list.mark(position as number, place)
  return place
}

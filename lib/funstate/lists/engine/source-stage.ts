import { ABSENT, isObject, readKey } from '../../container.js'
import { freeze } from '../../development.js'
import type { Handle } from '../../graph/handle.js'
import { PathNode, type Observer } from '../../tree/path-node.js'
import { SHARED, type Edit } from '../../tree/write.js'
import { SourceMember, type Member } from './cell.js'
import { search, Stage } from './stage.js'

/** The rows of a list, record or Map, each made into an entry by `make`. */
export function entriesOf<T>(collection: unknown, make: (row: unknown, key: unknown) => T): T[] {
  if (Array.isArray(collection)) return Array.from(collection, make)
  if (collection === undefined || collection === null) return []
  if (!isObject(collection) || collection instanceof Set) {
    throw new TypeError('funlens: a live list is made from a list, a record or a Map.')
  }
  const pairs: Iterable<[unknown, unknown]> =
    collection instanceof Map ? collection : Object.entries(collection)
  return Array.from(pairs, ([key, row]) => make(row, key))
}

/** A record gives the keys that are whole numbers first, and in rising order. */
function rankOfKey(key: unknown): number {
  const number = Number(key) >>> 0
  return String(number) === key && number < 2 ** 32 - 1 ? number : Infinity
}

/** Ends the subscriptions of a row that has gone. */
function forget(member: Member): void {
  for (let cell = member.firstChild; cell; cell = cell.sibling) {
    cell.owner.add(cell)
    cell.version = -1
    forget(cell)
  }
}

/**
 * The first stage. On a path it is told what was written, and never hands the collection out. Any
 * other readable it compares with the rows that it had.
 */
export class SourceStage extends Stage implements Observer {
  readonly handle: Handle
  /** Set for a record or Map. */
  byKey: Map<unknown, SourceMember> | undefined
  override epoch = 1

  constructor(handle: Handle) {
    super(undefined, undefined, () => handle instanceof PathNode || handle.track())
    this.handle = handle
  }

  override compare(a: Member, b: Member): number {
    return a.entry.rank - b.entry.rank
  }

  override find(entry: SourceMember): Member {
    return entry
  }

  replaced(): void {
    this.isStale = true
    this.markDirty()
  }

  edited({ node, previous, value }: Edit, key: unknown, via: PathNode | undefined): void {
    this.markDirty()
    const collection = (this.handle as PathNode).current
    const isRecord = this.byKey && !(collection instanceof Map)
    if (this.isStale || this.failure || (isRecord && typeof key === 'symbol')) return
    const isDirect = node === this.handle
    const row = readKey(collection, key)
    if (isRecord) key = String(key)
    const { members } = this
    if (isDirect && previous === ABSENT) {
      const rank = isRecord ? rankOfKey(key) : Infinity
      const position =
        rank < Infinity
          ? search(members, ({ entry }) => rankOfKey(entry.key) < rank)
          : members.length
      return this.#insert(this.byKey ? position : (key as number), this.#member(row, key))
    }
    const member = this.byKey ? this.byKey.get(key)! : members.at(key as number)!.entry
    if (isDirect && value === ABSENT) {
      return this.#remove(this.byKey ? members.indexOf(member) : (key as number))
    }
    // The callbacks are given the row, so the next write must copy it.
    if (via) via.under = SHARED
    freeze?.(row)
    member.row = row
    member.version++
    this.announce(member, false)
  }

  protected override start(): void {
    const { handle } = this
    if (!(handle instanceof PathNode)) return
    handle.retain()
    handle.observers = [...(handle.observers ?? []), this]
  }

  protected override stop(): void {
    const { handle } = this
    this.byKey = undefined
    if (!(handle instanceof PathNode)) return
    handle.observers = handle.observers!.filter((other) => other !== this)
    handle.drop()
  }

  protected override update(): void {
    if (!this.isStale) return
    const { handle } = this
    let collection = this.settings
    if (handle instanceof PathNode) {
      collection = handle.raw()
      // The rows are handed out, and the collection is not.
      handle.stamp++
    }
    const isKeyed = !Array.isArray(collection)
    const old = this.members.toArray() as SourceMember[]
    const nameOf = (row: unknown, key: unknown): unknown => (isKeyed ? key : row)
    let next = 0
    let spare: Map<unknown, SourceMember> | undefined
    const kept = new Set<Member>()
    let isInOrder = isKeyed === !!this.byKey && !this.failure
    let rank = -Infinity
    const fresh = entriesOf(collection, (row, key) => {
      let member = old[next]
      if (member && !spare && member.row === row && (!isKeyed || member.key === key)) next++
      else {
        spare ??= new Map(old.slice(next).map((other) => [nameOf(other.row, other.key), other]))
        member = spare.get(nameOf(row, key))
        if (!member || !Object.is(member.row, row) || !spare.delete(nameOf(row, key))) {
          return this.#member(row, key)
        }
        kept.add(member)
      }
      isInOrder &&= member.rank > rank
      rank = member.rank
      return member
    })

    const isGone = (member: Member, at: number): boolean => at >= next && !kept.has(member)
    const changes = old.length + fresh.length - 2 * (next + kept.size)
    if (isInOrder && changes <= old.length / 4) {
      for (let at = old.length; at-- > next;) if (isGone(old[at]!, at)) this.#remove(at)
      fresh.forEach((member, at) => isGone(member, at) && this.#insert(at, member))
      return
    }
    old.forEach((member, at) => isGone(member, at) && forget(member))
    this.byKey = isKeyed ? new Map(fresh.map((member) => [member.key, member])) : undefined
    this.failure = undefined
    this.fill(fresh)
    this.#rankAll(fresh)
    this.announceAll()
  }

  #member(row: unknown, key: unknown): SourceMember {
    freeze?.(row)
    return new SourceMember(row, key)
  }

  #rankAll(members: readonly Member[]): void {
    members.forEach(({ entry }, position) => (entry.rank = position))
  }

  #insert(position: number, member: SourceMember): void {
    const { members } = this
    const before = members.at(position - 1)?.entry.rank
    const after = members.at(position)?.entry.rank ?? (before ?? 0) + 2
    member.rank = ((before ?? after - 2) + after) / 2
    members.insert(position, member)
    if (member.rank === before || member.rank === after) this.#rankAll(members.toArray())
    this.byKey?.set(member.key, member)
    this.announce(member, true)
  }

  #remove(position: number): void {
    const member = this.members.at(position)!.entry
    this.members.remove(position)
    this.byKey?.delete(member.key)
    member.epoch = 0
    forget(member)
    this.announce(member, true)
  }
}

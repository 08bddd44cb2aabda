import { HandleTable } from '../graph/handle-table.js'
import type { Handle } from '../graph/handle.js'
import { shallowEqual } from '../shallow-equal.js'
import { ChunkedList } from '../tree/chunked-list.js'
import type { Cell, Entry, Member } from './engine/cell.js'
import { Stage, type Callback } from './engine/stage.js'
import { frozen, LiveListHandle, liveListOf } from './live-list.js'
import { LiveValue } from './live-value.js'
import type { ListOf, LiveGroups, RowOf, Rows } from './types.js'

function grouped<T>(items: readonly T[], keyOf: (item: T) => unknown): Map<unknown, T[]> {
  const groups = new Map<unknown, T[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return groups
}

/** Sorts the rows into a list for each key. */
class GroupsStage extends Stage {
  groups = new Map<unknown, ChunkedList<Member>>()

  /** In the order of their first rows. */
  inOrder(): [unknown, ChunkedList<Member>][] {
    return [...this.groups].sort(([, a], [, b]) => this.compare(a.at(0)!, b.at(0)!))
  }

  protected override fill(members: Member[]): void {
    const groups = [...grouped(members as Cell[], ({ value }) => value)]
    this.groups = new Map(groups.map(([key, cells]) => [key, new ChunkedList<Member>(cells)]))
  }

  protected override enter(cell: Cell): void {
    if (!this.groups.has(cell.value)) this.groups.set(cell.value, new ChunkedList([]))
    super.enter(cell, this.groups.get(cell.value))
  }

  protected override leave(cell: Cell, key: unknown): void {
    const group = this.groups.get(key)!
    super.leave(cell, key, group)
    if (!group.length) this.groups.delete(key)
  }
}

/** The rows of one key, which is its `settings`. */
class GroupStage extends Stage {
  protected override candidates(): Member[] {
    return (this.upstream as GroupsStage).groups.get(this.settings)?.toArray() ?? []
  }

  protected override isCandidate(parent: Member): boolean {
    // As a Map compares keys.
    return [this.settings].includes((parent as Cell).value)
  }
}

class GroupsHandle extends LiveValue {
  readonly #lists = new HandleTable<Handle>()
  readonly #keys: Handle
  readonly #make: (key: unknown) => Handle

  constructor(list: LiveListHandle, keyOf: Callback) {
    const stage = new GroupsStage(list.stage, keyOf)
    const live = (): Map<unknown, Entry[]> => {
      stage.track(stage.content)
      const entriesIn = (group: ChunkedList<Member>): Entry[] =>
        group.toArray().map(({ entry }) => entry)
      return new Map(stage.inOrder().map(([key, group]) => [key, entriesIn(group)]))
    }
    const all = (): Map<unknown, Entry[]> =>
      grouped(list.entries(), ({ row }) => keyOf(row as never))
    const plain = (stage.cache = new LiveValue(stage, live, all)).get as typeof all
    const rowsOf = (read: typeof all) => () =>
      frozen(new Map([...read()].map(([key, group]) => [key, group.map(({ row }) => row)])))
    super(stage, rowsOf(live), rowsOf(plain), isSameGroups)

    const liveKeys = (): unknown => {
      stage.track(stage.order)
      return frozen(stage.inOrder().map(([key]) => key))
    }
    this.#keys = new LiveValue(stage, liveKeys, () => frozen([...plain().keys()]), shallowEqual)
    this.#make = (key) =>
      new LiveListHandle(
        new GroupStage(stage, undefined, () => key),
        list.source,
        () => plain().get(key) ?? [],
      )
  }

  readonly group = (key: unknown): Handle =>
    this.#lists.find(key) ?? this.#lists.hold(key, this.#make(key))

  override keysBy(): Handle {
    return this.#keys
  }
}

function isSameGroups(a: Map<unknown, unknown>, b: Map<unknown, unknown>): boolean {
  const keys = [...a.keys()]
  return (
    shallowEqual(keys, [...b.keys()]) && keys.every((key) => shallowEqual(a.get(key), b.get(key)))
  )
}

/**
 * The rows in groups, which stand in the order of their first rows. Each group is a live list.
 *
 * @example
 * const byOwner = groupBy(open, (todo) => todo.owner)
 * const adasHours = sum(byOwner.group('Ada'), (todo) => todo.hours)
 */
export function groupBy<L extends Rows, K>(
  list: L,
  key: (row: RowOf<L>) => K,
): LiveGroups<K, ListOf<L>> {
  return new GroupsHandle(liveListOf(list), key) as never
}

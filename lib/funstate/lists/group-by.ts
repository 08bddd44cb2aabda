import { outline } from '../compare/align.js'
import { HandleTable } from '../graph/handle-table.js'
import type { Handle } from '../graph/handle.js'
import { ChunkedList } from '../tree/chunked-list.js'
import { shallowEqual } from '../values/shallow-equal.js'
import { Stage, type Callback, type Entry } from './engine/stage.js'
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
  groups = new Map<unknown, ChunkedList<number>>()

  /** In the order of their first rows. */
  inOrder(): [unknown, ChunkedList<number>][] {
    return [...this.groups].sort(([, a], [, b]) => this.compare(a.at(0)!, b.at(0)!))
  }

  protected override fill(slots: number[]): void {
    const groups = [...grouped(slots, (slot) => this.values[slot])]
    this.groups = new Map(groups.map(([key, group]) => [key, new ChunkedList<number>(group)]))
  }

  protected override enter(slot: number): void {
    const key = this.values[slot]
    if (!this.groups.has(key)) this.groups.set(key, new ChunkedList([]))
    super.enter(slot, this.groups.get(key))
  }

  protected override leave(slot: number, key: unknown): void {
    const group = this.groups.get(key)!
    super.leave(slot, key, group)
    if (!group.length) this.groups.delete(key)
  }
}

/** The rows of one key, which is its `settings`. */
class GroupStage extends Stage {
  protected override inputs(): number[] {
    return (this.upstream as GroupsStage).groups.get(this.settings)?.toArray() ?? []
  }

  protected override accepts(slot: number): boolean {
    // As a Map compares keys.
    return [this.settings].includes(this.upstream!.values[slot])
  }
}

/** Gives the same object for equal dates, and for equal tuples, which a Map would tell apart. */
function createInterner(): (key: unknown) => unknown {
  const known = new Map<string, unknown>()
  return (key) => {
    if (!(key instanceof Date) && !Array.isArray(key)) return key
    const text = outline(key)
    return known.get(text) ?? (known.set(text, key), key)
  }
}

class GroupsHandle extends LiveValue {
  readonly group: (key: unknown) => Handle
  readonly #keys: Handle

  constructor(list: LiveListHandle, callback: Callback) {
    const intern = createInterner()
    const keyOf: Callback = (row) => intern(callback(row))
    const stage = new GroupsStage(list.stage, keyOf)
    const live = (): Map<unknown, Entry[]> => {
      stage.track(stage.content)
      const { entryAt } = stage.source
      return new Map(stage.inOrder().map(([key, group]) => [key, group.toArray().map(entryAt)]))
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
    const lists = new HandleTable<Handle>()
    const listOf = (key: unknown): Handle =>
      new LiveListHandle(new GroupStage(stage, undefined, () => key), () => plain().get(key) ?? [])
    this.group = (given) => {
      const key = intern(given)
      return lists.find(key) ?? lists.hold(key, listOf(key))
    }
  }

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

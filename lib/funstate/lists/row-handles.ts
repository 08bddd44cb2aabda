// From a row of a live list to the store's own handle on that row.
import { byId } from '../accessors/by-id.js'
import { idOf } from '../compare/row-id.js'
import type { AnyAccessor } from '../graph/accessor-protocol.js'
import { View } from '../graph/derived.js'
import type { Handle } from '../graph/handle.js'
import { KeyedIndex } from '../tree/keyed-index.js'
import { PathNode } from '../tree/path-node.js'
import { Positions } from '../tree/positions.js'
import { TRAITS } from '../values/accessor-traits.js'
import { readKey } from '../values/container.js'
import type { SourceStage } from './engine/source-stage.js'
import type { Entry } from './engine/stage.js'
import type { LiveListHandle } from './live-list.js'
import { LiveValue } from './live-value.js'

/** Names the rows of a source as it is now. Making one is a read of which rows that has. */
export class RowFinder {
  declare readonly positions: Positions
  /** Whether the source is a record or Map. */
  declare readonly isKeyed: boolean
  readonly #source: SourceStage
  readonly #by: PropertyKey | undefined

  constructor(source: SourceStage, by: PropertyKey | undefined) {
    const { handle } = source
    this.#source = source
    this.#by = by
    this.positions =
      handle instanceof PathNode
        ? KeyedIndex.of(handle, by ?? 'id').track()
        : new Positions(handle.track(), by ?? 'id')
    this.isKeyed = !Array.isArray(this.positions.collection)
  }

  nameOf({ row, key }: Entry): unknown {
    return this.isKeyed && !this.#by ? key : readKey(row, this.#by ?? 'id')
  }

  /** A row that has no id, or shares it, is reached by its position. */
  handleOf(entry: Entry): Handle {
    const { handle, members } = this.#source
    const by = this.#by ?? 'id'
    const id = idOf(entry.row, by)
    if (this.isKeyed) {
      const isMap = this.positions.collection instanceof Map
      return isMap ? handle.child(entry.key) : handle.prop(entry.key as string)
    }
    return id !== undefined && this.positions.count(id) === 1
      ? handle.focus(byId<Record<PropertyKey, unknown>, PropertyKey>(id, by) as AnyAccessor)
      : handle.child(entry.slot ? members.indexOf(entry.slot) : entry.key)
  }
}

const itself: AnyAccessor = {
  query: (row) => [row],
  mod: (fn) => fn,
  [TRAITS]: { name: 'byId(…)', place: 'whole' },
}

/** The row of a live list that has an id or key: the store's own row, for as long as it is in the list. */
export class RowView extends View {
  readonly #own: Handle

  constructor(list: LiveListHandle, id: unknown, by: PropertyKey) {
    super(list, itself)
    const { stage } = list
    const { source } = stage
    const among = (finder: RowFinder, entries: readonly Entry[]): Handle | undefined => {
      const entry = entries.find(
        ({ row, key }) => readKey(row, by) === id || (finder.isKeyed && key === id),
      )
      return entry && finder.handleOf(entry)
    }
    const live = (): Handle | undefined => {
      const finder = new RowFinder(source, by)
      const { positions, isKeyed } = finder
      stage.track(isKeyed ? stage.content : stage.order)
      const { slotOfKey, members, entryAt } = source
      const likely = (
        slotOfKey ? (slotOfKey.get(id) ?? slotOfKey.get(String(id))) : members.at(positions.of(id))
      )!
      const found = among(finder, stage.has(likely) ? [entryAt(likely)] : [])
      const isCertain = isKeyed ? found : positions.count(id) < 2
      return isCertain ? found : among(finder, stage.slots(stage.order).map(entryAt))
    }
    const own = new LiveValue(stage, live, () => among(new RowFinder(source, by), list.entries()))
    this.#own = own
    // Whatever writes through a view goes on to its parent, which is no row while there is none.
    Object.defineProperty(this, 'parent', { get: () => own.peek() ?? list.child(-1) })
  }

  override targets(): unknown[] {
    return (this.#own.track() as Handle | undefined)?.targets() ?? []
  }
}

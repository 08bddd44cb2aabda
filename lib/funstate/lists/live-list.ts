import { pastOptional } from '../accessors/whole-value.js'
import { freeze } from '../development/switches.js'
import { removeTargets } from '../edits/remove.js'
import type { View } from '../graph/derived.js'
import { HandleTable } from '../graph/handle-table.js'
import type { Handle, Modifier } from '../graph/handle.js'
import { handleOf } from '../graph/unwrap.js'
import { transaction } from '../transactions/transaction.js'
import type { RowNode } from '../tree/keyed-index.js'
import { TRAITS } from '../values/accessor-traits.js'
import { shallowEqual } from '../values/shallow-equal.js'
import { mapRows, SourceStage } from './engine/source-stage.js'
import type { Entry, Stage } from './engine/stage.js'
import { LiveValue } from './live-value.js'
import { RowFinder, RowView } from './row-handles.js'

export function frozen<T>(value: T): T {
  freeze?.(value)
  return value
}

/** Where in its list the handle is, if it goes by position. Those that go by id or key rank lowest. */
function positionOf(handle: Handle): number {
  const { id, key, accessor } = handle as Partial<RowNode & View>
  const position = accessor?.[TRAITS]!.name ?? key
  return id === undefined && typeof position === 'number' ? position : -1
}

/** What every live list is at run time. The public types are in types.ts. */
export class LiveListHandle extends LiveValue {
  declare readonly stage: Stage
  /** The list's entries, for a reader that is not watched. Those of one list share the work. */
  declare readonly entries: () => readonly Entry[]
  readonly #keys = new Map<unknown, Handle>()
  readonly #handles = new Map<unknown, Handle>()
  readonly #rows = new Map<unknown, HandleTable<Handle>>()

  constructor(stage: Stage, plain: () => readonly Entry[]) {
    const { source, content } = stage
    const cache = new LiveValue(stage, () => stage.slots(content).map(source.entryAt), plain)
    const entries = cache.get as typeof plain
    super(
      stage,
      () => frozen(stage.slots(content).map((slot) => source.values[slot])),
      () => frozen(entries().map(({ row }) => row)),
      shallowEqual,
    )
    stage.cache = cache
    this.stage = stage
    this.entries = entries
  }

  /** The list that `stage` makes of this one, and that `plain` makes of its entries. */
  derive(stage: Stage, plain: (entries: readonly Entry[]) => readonly Entry[]): never {
    return new LiveListHandle(stage, () => plain(this.entries())) as never
  }

  override keysBy(by: PropertyKey | undefined): Handle {
    return this.#mapped(this.#keys, by, (finder, entries) =>
      frozen(entries.map((entry) => finder.nameOf(entry))),
    )
  }

  override rowsBy(by: PropertyKey | undefined): Handle {
    return this.#mapped(this.#handles, by, (finder, entries) =>
      entries.map((entry) => finder.handleOf(entry)),
    )
  }

  override rowBy(id: unknown, by: PropertyKey): Handle {
    const rows = this.#rows.get(by) ?? new HandleTable()
    this.#rows.set(by, rows)
    return rows.find(id) ?? rows.hold(id, new RowView(this, id, by))
  }

  /** A write through a traversal or a position, which edits or removes some of its rows. */
  override modify(fn: Modifier): void {
    const rows = this.peek() as unknown[]
    const next = fn(rows) as unknown[]
    if (next === rows) return
    const handles = this.rowsBy(undefined).peek() as Handle[]
    let kept = 0
    const isRemoval = next.length < rows.length
    const gone = handles.filter((_, i) => isRemoval && !(rows[i] === next[kept] && ++kept))
    if (next.length !== rows.length - gone.length) {
      throw new TypeError('funlens: insert into what a live list is made from.')
    }
    transaction(() => {
      if (!isRemoval) handles.forEach((handle, i) => handle.replace(next[i]))
      // From the end, since a row without an id of its own is reached by its position.
      for (const handle of gone.sort((a, b) => positionOf(b) - positionOf(a))) removeTargets(handle)
    })
  }

  #mapped(
    cache: Map<unknown, Handle>,
    by: PropertyKey | undefined,
    map: (finder: RowFinder, entries: readonly Entry[]) => unknown,
  ): Handle {
    const { stage } = this
    const { source } = stage
    const live = (): unknown => {
      const finder = new RowFinder(source, by)
      // Only in a list does the source say when a row gets another id.
      return map(
        finder,
        stage.slots(finder.isKeyed && by ? stage.content : stage.order).map(source.entryAt),
      )
    }
    const plain = (): unknown => map(new RowFinder(source, by), this.entries())
    return cache.get(by) ?? cache.set(by, new LiveValue(stage, live, plain, shallowEqual)).get(by)!
  }
}

/** A handle holds the live list of all its rows. A WeakMap would keep both past the young collections. */
const ALL_ROWS = /* @__PURE__ */ Symbol()

/** A live list as it is, or else one of all the rows at a handle. */
export function liveListOf(list: object): LiveListHandle {
  const handle: Handle & { [ALL_ROWS]?: LiveListHandle } = pastOptional(handleOf(list))
  if (handle instanceof LiveListHandle) return handle
  const plain = (): Entry[] => mapRows(handle.track(), (row, key) => ({ row, key }))
  return (handle[ALL_ROWS] ??= new LiveListHandle(new SourceStage(handle), plain))
}

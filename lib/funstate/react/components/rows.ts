import { createElement, type ReactElement } from 'react'
import { byId, entry, initialValue, keys, type Readable } from '../../index.js'
import type { AnyHandle } from '../render-handle.js'
import { Series, type IsGone } from '../series.js'
import type { Part, PartProps } from './part.js'

type RowElement = ReactElement<PartProps>

const serials = /* @__PURE__ */ new WeakMap<object, number>()
let lastSerial = 0

/** React's keys are strings, under which `1` and `'1'` would be one id, and so would all objects. */
function reactKey(id: unknown): string | number {
  if (typeof id === 'number') return id
  if (typeof id !== 'object' || !id) return `${typeof id}:${String(id)}`
  if (!serials.has(id)) serials.set(id, ++lastSerial)
  return `object:${serials.get(id)}`
}

/**
 * Finds the element that the id at a position had before. Most changes leave both ends of a list as
 * they were, so only the rows between go into a table.
 */
function finder(
  before: RowElement[],
  ids: readonly unknown[],
): (position: number) => RowElement | undefined {
  const shift = before.length - ids.length
  let start = 0
  let end = ids.length
  while (start < end && start < before.length && before[start]!.props.id === ids[start]) start++
  while (end > start && end + shift > start && before[end + shift - 1]!.props.id === ids[end - 1])
    end--
  const between = new Map(before.slice(start, end + shift).map((row) => [row.props.id, row]))
  return (at) => (at < start ? before[at] : at < end ? between.get(ids[at]) : before[at + shift])
}

const isUndefined: IsGone = (row) => row === undefined

/** The rows of a list, record or Map: their ids, and the way to each. */
export class Rows {
  readonly ids: Readable<readonly unknown[]>
  readonly #collection: AnyHandle
  readonly #by: PropertyKey | undefined
  #kind: 'list' | 'map' | 'record' | undefined
  /** React skips an element that it is given a second time, which is why a reorder renders no row. */
  #elements: RowElement[] = []

  constructor(collection: AnyHandle, by: PropertyKey | undefined) {
    this.ids = keys(collection as unknown as Readable<Record<PropertyKey, unknown>[]>, by as 'id')
    this.#collection = collection
    this.#by = by
    if (by !== undefined) this.#kind = 'list'
  }

  elements(ids: readonly unknown[], Row: typeof Part, render: PartProps['render']): RowElement[] {
    const find = finder(this.#elements, ids)
    return (this.#elements = ids.map((id, position) => {
      const last = find(position)
      if (last?.props.render === render) return last
      const series = last?.props.series ?? this.#seriesOf(id)
      return createElement(Row, { key: reactKey(id), series, id, render })
    }))
  }

  #seriesOf(id: unknown): Series {
    const collection = this.#collection
    const kind = (this.#kind ??= kindOf(collection))
    if (kind !== 'list') {
      const handle = kind === 'map' ? collection.focus(entry(id)) : collection.prop(id as string)
      // An entry may hold `undefined` and still be there.
      return new Series(handle, (row) => row === undefined && !this.ids.peek().includes(id))
    }
    const by = this.#by ?? 'id'
    if (id === undefined || id === null) {
      throw new TypeError(
        `funlens: <For> tells rows apart by "${String(by)}", and a row of this list has none. ` +
          'Name a property that is unique to each row, as in <For each={posts} by="slug">.',
      )
    }
    const accessor = byId<Record<PropertyKey, unknown>, PropertyKey>(id, by)
    return new Series(collection.focus(accessor), isUndefined)
  }
}

function kindOf(handle: AnyHandle): 'list' | 'map' | 'record' {
  // During hydration the rows are those of the initial state, and the collection may be gone by now.
  const collection: unknown = handle.peek() ?? initialValue(handle as never)
  return Array.isArray(collection) ? 'list' : collection instanceof Map ? 'map' : 'record'
}

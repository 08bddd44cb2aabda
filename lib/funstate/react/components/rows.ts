// Makes and reuses one React element, and one subscription, for each row of `<For>`.
import { createElement, type ReactElement } from 'react'
import { byId, computed, entry, initialValue, keys, type Readable } from '../../index.js'
import { RowFeed } from '../../internal.js'
import { pastView } from '../past-view.js'
import type { AnyHandle } from '../render-handle.js'
import { RenderSubscription, type IsGone } from '../render-subscription.js'
import { Group, type Subscriber, type SubscriberProps } from './subscriber.js'

type RowElement = ReactElement<SubscriberProps & { token: unknown }>

/** The rows at one moment. A token tells a row from the others: its id, or in a live list its handle. */
export interface RowList {
  readonly ids: readonly unknown[]
  readonly tokens: readonly unknown[]
}

/** What a live list, or the result of `groupBy`, has beyond any other handle. */
interface LiveListMethods {
  rowsBy?(by: PropertyKey | undefined): Readable<readonly AnyHandle[]>
  group?(key: unknown): AnyHandle
}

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
 * Finds the element that the token at a position had before. Most changes leave both ends of a list as
 * they were, so only the rows between go into a table.
 */
function finder(
  before: RowElement[],
  tokens: readonly unknown[],
): (position: number) => RowElement | undefined {
  const shift = before.length - tokens.length
  let start = 0
  let end = tokens.length
  while (start < end && start < before.length && before[start]!.props.token === tokens[start])
    start++
  while (
    end > start &&
    end + shift > start &&
    before[end + shift - 1]!.props.token === tokens[end - 1]
  )
    end--
  const between = new Map(before.slice(start, end + shift).map((row) => [row.props.token, row]))
  return (at) => (at < start ? before[at] : at < end ? between.get(tokens[at]) : before[at + shift])
}

const isUndefined: IsGone = (row) => row === undefined

/** The rows of a list, record or Map: their ids, and the way to each. */
export class Rows {
  readonly list: Readable<RowList>
  readonly #ids: Readable<readonly unknown[]>
  readonly #collection: AnyHandle & LiveListMethods
  readonly #by: PropertyKey | undefined
  readonly #feed: RowFeed | undefined
  #kind: 'list' | 'map' | 'record' | undefined
  /** React skips an element that it is given a second time, which is why a reorder renders no row. */
  #elements: RowElement[] = []

  constructor(collection: AnyHandle & LiveListMethods, by: PropertyKey | undefined) {
    const ids = keys(collection as unknown as Readable<Record<PropertyKey, unknown>[]>, by as 'id')
    const tokens = collection.rowsBy?.(by) ?? ids
    this.list = computed(() => ({ ids: ids.get(), tokens: tokens.get() }))
    this.#ids = ids
    this.#collection = collection
    this.#by = by
    this.#feed = RowFeed.of(collection, by ?? 'id')
    if (by !== undefined) this.#kind = 'list'
  }

  elements(
    { ids, tokens }: RowList,
    Row: typeof Subscriber,
    render: SubscriberProps['render'],
  ): RowElement[] {
    const find = finder(this.#elements, tokens)
    const collection = this.#collection
    return (this.#elements = tokens.map((token, position) => {
      const last = find(position)
      const id = ids[position]
      if (last?.props.render === render && last.props.id === id) return last
      if (collection.group) {
        const props = { key: reactKey(token), token, id, render }
        return createElement(Group, { ...props, list: collection.group(id) }) as never
      }
      const subscription = last?.props.subscription ?? this.#subscriptionOf(token, position)
      return createElement(Row, {
        key: reactKey(token),
        token,
        subscription,
        id,
        render,
      } as SubscriberProps) as RowElement
    }))
  }

  #subscriptionOf(id: unknown, position: number): RenderSubscription {
    const collection = this.#collection
    // In a live list, a row's token is its handle.
    if (collection.rowsBy) return new RenderSubscription(id as AnyHandle, isUndefined)
    const kind = (this.#kind ??= kindOf(collection))
    if (kind !== 'list') {
      const handle = kind === 'map' ? collection.focus(entry(id)) : collection.prop(id as string)
      // An entry may hold `undefined` and still be there.
      return new RenderSubscription(
        handle,
        (row) => row === undefined && !this.#ids.peek().includes(id),
      )
    }
    const by = this.#by ?? 'id'
    if (id === undefined || id === null) {
      throw new TypeError(
        `funlens: <For> tells rows apart by "${String(by)}", and a row of this list has none. ` +
          'Name a property that is unique to each row, as in <For each={posts} by="slug">.',
      )
    }
    // The usual case: an array in a store. A computed list has no feed, and goes by `byId`.
    const row = this.#feed?.rowAt(position, id)
    if (row) return new RenderSubscription(undefined, isUndefined, row)
    const accessor = byId<Record<PropertyKey, unknown>, PropertyKey>(id, by)
    return new RenderSubscription(collection.focus(accessor), isUndefined)
  }
}

function kindOf(handle: AnyHandle): 'list' | 'map' | 'record' {
  // During hydration the rows are those of the initial state, and the collection may be gone by now.
  const collection: unknown =
    (pastView?.computed(handle.get) ?? handle).peek() ?? initialValue(handle as never)
  return Array.isArray(collection) ? 'list' : collection instanceof Map ? 'map' : 'record'
}

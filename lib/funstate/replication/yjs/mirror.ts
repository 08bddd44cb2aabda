import type * as Y from 'yjs'
import { Duplicates } from './duplicates.js'
import { eachRowAround, Row } from './elements.js'
import { eachItem, type ClockRange } from './items.js'
import { ListView } from './list-view.js'
import { MapView, type Holder } from './map-view.js'
import { keepOverwritten } from './overwritten.js'
import { addressOf, isContainer, isMap, type Container, type SharedMap } from './values.js'

export type View = MapView | ListView

/** One thing that a transaction did, which the views have yet to learn. */
export type News =
  | { readonly kind: 'key'; readonly view: MapView; readonly key: string }
  | { readonly kind: 'added' | 'deleted'; readonly view: ListView; readonly range: ClockRange }
  /** A row changed that is text, or whose note did. */
  | { readonly kind: 'text' | 'note'; readonly view: ListView; readonly row: Row }

/** A view of each container under the bound map. Together they have the shape of the state. */
export class Mirror {
  readonly duplicates = new Duplicates()
  /** The lists that may not show their rows where they belong. */
  readonly unsettled = new Set<ListView>()
  readonly #views = new Map<unknown, View>()
  readonly #loading: View[] = []
  readonly root: MapView
  #news: News[] = []

  constructor(map: SharedMap, defaults: unknown) {
    this.root = this.#load(new MapView(this, map, undefined, defaults))
    this.duplicates.resolve()
  }

  /** Whether the state has something to catch up on. */
  get isAhead(): boolean {
    return this.#news.length > 0 || this.unsettled.size > 0
  }

  open(type: Container, holder: Holder, defaults: unknown): View {
    const view = isMap(type)
      ? new MapView(this, type, holder, defaults)
      : new ListView(this, type, holder)
    return this.#load(view)
  }

  close(view: View): void {
    this.#views.delete(view.type)
    view.close()
  }

  isOpen(view: View): boolean {
    return this.#views.get(view.type) === view
  }

  /** Keeps what a transaction did, for `absorb`. It must come before Yjs collects what was deleted. */
  note({ doc, beforeState, afterState, deleteSet }: Y.Transaction): void {
    const noteRange = (kind: 'added' | 'deleted', range: ClockRange): void =>
      eachItem(doc, range, (item) => this.#noteItem(item, kind, range))
    for (const { id } of keepOverwritten(doc)) {
      noteRange('deleted', { client: id.client, start: id.clock, end: id.clock + 1 })
    }
    for (const [client, end] of afterState) {
      const start = beforeState.get(client) ?? 0
      if (start < end) noteRange('added', { client, start, end })
    }
    for (const [client, ranges] of deleteSet.clients) {
      for (const { clock, len } of ranges) {
        noteRange('deleted', { client, start: clock, end: clock + len })
      }
    }
  }

  /** Brings the views up to the document, but for the order of their rows: see `ListView.settle`. */
  absorb(): readonly News[] {
    const all = this.#news
    this.#news = []
    for (const news of all) {
      if (!this.isOpen(news.view)) continue
      if ('row' in news) news.view.review(news.row)
      else if (news.kind === 'key') news.view.refresh(news.key)
      else if (news.kind === 'added') news.view.adopt(news.range)
      else news.view.discard(news.range)
      eachRowAround(news.view, (row) => this.duplicates.touch(row))
    }
    this.duplicates.resolve()
    return all
  }

  /** Views that are opened meanwhile wait their turn, so that deep data takes no deep stack. */
  #load<Opened extends View>(view: Opened): Opened {
    this.#views.set(view.type, view)
    if (this.#loading.push(view) > 1) return view
    for (const next of this.#loading) next.load()
    this.#loading.length = 0
    return view
  }

  #noteItem(item: Y.Item, kind: 'added' | 'deleted', { client, start, end }: ClockRange): void {
    // A change inside text is a change to the item that holds the text.
    let outer: Y.Item | null = item
    while (outer && !isContainer(outer.parent)) outer = (outer.parent as Container)._item
    const view = outer && this.#views.get(outer.parent)
    if (!outer || !view) return
    const key = outer.parentSub
    // A row's id and its notes say which rows it may be a duplicate of, and which markers are its.
    const isOfRow = view instanceof MapView ? key === null || key === 'id' : key !== null
    if (isOfRow && view.holder instanceof Row) this.#noteRow('note', view.holder)
    if (view instanceof MapView) {
      const last = this.#news.at(-1)
      const isKnown = last?.kind === 'key' && last.view === view && last.key === key
      if (key !== null && !isKnown) this.#news.push({ kind: 'key', view, key })
    } else if (key !== null) this.#noteRow('note', view.rowByAddress(key))
    else if (outer !== item) this.#noteRow('text', view.rowByAddress(addressOf(outer.id)))
    else {
      const { clock } = item.id
      const [from, to] = [Math.max(start, clock), Math.min(end, clock + item.length)]
      this.#news.push({ kind, view, range: { client, start: from, end: to } })
    }
  }

  #noteRow(kind: 'text' | 'note', row: Row | undefined): void {
    if (row) this.#news.push({ kind, view: row.list, row })
  }
}

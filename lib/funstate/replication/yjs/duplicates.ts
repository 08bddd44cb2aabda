// Two clients may each insert the same fetched row, or each copy one item in order to move it. The
// document then has two rows, and the state shows one. A row is hidden only while another holds the
// same data, so hiding never loses any.
import * as Y from 'yjs'
import { isList } from '../../addon-kit/data/shapes.js'
import { isPlain } from '../../internal.js'
import { isUntouchedDefault } from './defaults.js'
import { eachRowAround, Row } from './elements.js'
import type { Holder } from './map-view.js'
import { MultiMap } from './multi-map.js'
import { readNote, writeNote } from './notes.js'
import { neverRestore, outsideUndo } from './undo-manager.js'
import { addressOf, addressOfType, idIn, isContainer, isMap, readLeaf } from './values.js'
import type { Container, SharedList } from './values.js'

/** An element of a Y.Array. */
interface Element {
  readonly list: { readonly type: SharedList }
  readonly id: Y.ID
  readonly content: unknown
}

/** Where an element's source is noted. A plain value can hold no note, so its list does. */
export function sourceNote({ list, id, content }: Element): [Container, string] {
  return isContainer(content) ? [content, 'source'] : [list.type, addressOf(id)]
}

/** The address of the element that this one is a copy of, through any number of moves. */
export function sourceOf(element: Element): string {
  return readNote(...sourceNote(element)) ?? addressOf(element.id)
}

/** Copies of one source are a group. So are the other rows of one list that share an id. */
function groupOf(row: Row): string | undefined {
  const source = readNote(...sourceNote(row))
  const id = idIn(row.content)
  if (source !== undefined || id === undefined) return source
  return `${addressOfType(row.list.type)} ${typeof id} ${id}`
}

/** A text that is the same for the same data. */
function dataText(content: unknown): string {
  if (isMap(content) || isPlain(content)) {
    const entries = isMap(content) ? [...content.entries()] : Object.entries(content)
    const texts = entries.map(([key, part]) => JSON.stringify(key) + dataText(part))
    return `{${texts.sort().join()}}`
  }
  if (content instanceof Y.Array || isList(content)) return `[${content.map(dataText).join()}]`
  const value = readLeaf(content)
  return typeof value === 'string' ? JSON.stringify(value) : `${typeof value}(${String(value)})`
}

function pathOf(row: Row): (string | number)[] {
  const path = []
  for (let at: Holder | undefined = row; at; at = (at instanceof Row ? at.list : at.map).holder) {
    path.push(at instanceof Row ? at.list.rankOf(at) : at.key)
  }
  return path.reverse()
}

/** Depth first, so that a row inside a hidden one never hides its like inside the shown one. */
function inDocumentOrder(rows: Row[]): Row[] {
  const paths = new Map(rows.map((row) => [row, pathOf(row)]))
  return rows.sort((first, second) => {
    const [a, b] = [paths.get(first)!, paths.get(second)!]
    const at = a.findIndex((step, depth) => step !== b[depth])
    if (at < 0 || at >= b.length) return a.length - b.length
    return a[at]! < b[at]! ? -1 : 1
  })
}

/** Equal rows that one client wrote are meant. A default row yields to an edited or a real one. */
function rowsToShow(rows: Row[]): Set<Row> {
  if (rows.every((row) => row.id.client === rows[0]!.id.client)) return new Set(rows)
  const real = rows.filter(({ view }) => !view || !isUntouchedDefault(view.type._item!))
  const rivals = real.length ? real : rows
  const writers = new Map<string, number>()
  return new Set(
    inDocumentOrder(rivals).filter(({ id, content }) => {
      const text = dataText(content)
      if (!writers.has(text)) writers.set(text, id.client)
      return writers.get(text) === id.client
    }),
  )
}

export class Duplicates {
  readonly #groups = new MultiMap<string, Row>()
  /** The groups of several rows that have changed since they were last looked at. */
  readonly #changed = new Set<string>()

  /** Learns that `row` is new or deleted, or may have another id or source. */
  regroup(row: Row): void {
    const group = row.isDeleted ? undefined : groupOf(row)
    this.#markChanged(row.group)
    if (group === row.group) return
    if (row.group) this.#groups.delete(row.group, row)
    if (group) this.#groups.add(group, row)
    row.group = group
    this.#markChanged(group)
    this.#setHidden(row, false)
  }

  /** Learns that something in `row` has changed, but neither its id nor its notes. */
  touch(row: Row): void {
    this.#markChanged(row.group)
  }

  /** Decides which rows are hidden. */
  resolve(): void {
    if (!this.#changed.size) return
    for (const group of this.#changed) {
      const rows = this.#groups.get(group)
      const shown = rowsToShow(rows)
      for (const row of rows) this.#setHidden(row, !shown.has(row))
    }
    this.#changed.clear()
  }

  /**
   * Before this client edits or removes `row`: deletes the rows that it hides, which would come
   * into view, and makes each row that is shown beside it a group of its own.
   */
  separate(transaction: Y.Transaction, { group }: Row): void {
    if (group) this.#separate(transaction, group)
  }

  /** After this client's edits: no row that its state has may come to be hidden by them. */
  separateAll(transaction: Y.Transaction): void {
    for (const group of this.#changed) {
      const shown = this.#groups.get(group).filter((row) => row.place)
      if (shown.length > 1) this.#separate(transaction, group)
    }
  }

  setSource(transaction: Y.Transaction, row: Row, source: string): void {
    if (row.isDeleted) return
    writeNote(transaction, ...sourceNote(row), source)
    this.regroup(row)
  }

  #separate(transaction: Y.Transaction, group: string): void {
    if (this.#groups.count(group) < 2) return
    const rows = this.#groups.get(group)
    for (const row of rows) {
      if (!row.isHidden || row.isDeleted) continue
      row.list.erase(transaction, row)
      neverRestore(transaction.doc, row.id)
    }
    outsideUndo(transaction.doc, () => {
      for (const row of rows.filter((row) => !row.isDeleted).slice(1)) {
        this.setSource(transaction, row, addressOf(row.id))
      }
    })
    for (const { list } of rows) eachRowAround(list, (row) => this.touch(row))
  }

  #markChanged(group: string | undefined): void {
    if (group && this.#groups.count(group) > 1) this.#changed.add(group)
  }

  #setHidden(row: Row, isHidden: boolean): void {
    if (row.isHidden === isHidden) return
    row.isHidden = isHidden
    if (!row.isDeleted) row.list.unsettle(row)
  }
}

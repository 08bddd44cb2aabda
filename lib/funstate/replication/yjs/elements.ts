import type * as Y from 'yjs'
import type { Counted } from './counted-list.js'
import type { ListView } from './list-view.js'
import type { View } from './mirror.js'
import { readLeaf } from './values.js'

/** One element of the Y.Array: a row or a marker. It counts while a row is shown in its place. */
export class ListElement implements Counted {
  count = 0
  parent: Counted['parent']
  shows: Row | undefined
  isDeleted = false
  /** Of a marker, the name that it refers to. Of a row, the name in its note. */
  name: string | undefined
  readonly id: Y.ID

  constructor(id: Y.ID) {
    this.id = id
  }
}

export class Row extends ListElement {
  readonly list: ListView
  readonly content: unknown
  view: View | undefined
  /** Where the state has it. */
  place: ListElement | undefined
  /** Rows of one group may be duplicates of each other, of which all but one are hidden. */
  group: string | undefined
  isHidden = false

  constructor(id: Y.ID, list: ListView, content: unknown) {
    super(id)
    this.list = list
    this.content = content
  }

  read(): unknown {
    return this.view ? this.view.read() : readLeaf(this.content)
  }
}

/** Visits the rows that `view` is or lies in. */
export function eachRowAround(view: View, visit: (row: Row) => void): void {
  for (let at = view.holder; at; at = (at instanceof Row ? at.list : at.map).holder) {
    if (at instanceof Row) visit(at)
  }
}

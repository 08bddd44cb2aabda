import { insertAt, look } from '../edits/insert.js'
import { removeTargets } from '../edits/remove.js'
import type { Handle } from '../graph/handle.js'
import type { RowStep } from '../transactions/changes.js'
import { ChunkedList } from '../tree/chunked-list.js'
import { KeyedIndex } from '../tree/keyed-index.js'
import { PathNode } from '../tree/path-node.js'
import { Positions } from '../tree/positions.js'
import { removeItem } from '../tree/reshape.js'
import { readKey } from '../values/container.js'

/** Rebuilding a list costs about as much as shifting all of its items this many times. */
const SHIFTS_BEFORE_DRAFT = 64
/** In a list this short, shifting is always the quicker way. */
const SHORT = 500

/** An index by look costs about as much as this many scans of the list. */
const SCANS_BEFORE_INDEX = 4

/** A way to know items without an id: those are alike for which `of` gives the same. */
export interface Look {
  /** Equal names mean the same `of`. */
  readonly name: string
  readonly of: (item: unknown) => string
  readonly wanted: string
}

/**
 * Inserts into and removes from one list. Each such edit shifts the items behind it, so after many
 * it goes on in a draft, which `save` writes to the state in one piece.
 */
export class ListEditor {
  readonly handle: Handle
  /** How far the last item that was searched for had shifted. The next is likely to have, too. */
  drift = 0
  readonly #drafted: Set<ListEditor>
  #draft: ChunkedList<unknown> | undefined
  readonly #draftIds = new Map<PropertyKey, ChunkedList<unknown>>()
  #shifts = 0
  readonly #looks = new Map<string, { of: Look['of']; index: ChunkedList<string> }>()
  #scans = 0

  /** The editor keeps itself in `drafted` while the state is behind it. */
  constructor(handle: Handle, drafted: Set<ListEditor>) {
    this.handle = handle
    this.#drafted = drafted
  }

  get length(): number {
    return (this.#draft ?? this.#items()).length
  }

  /** The item, which the caller must not keep. */
  at(position: number): unknown {
    return this.#draft ? this.#draft.at(position) : this.#items()[position]
  }

  positionsOf({ by, id }: RowStep): number[] {
    return this.#draft ? this.#idsOfDraft(by).positionsOf(id) : this.#positions(by).allOf(id)
  }

  count({ by, id }: RowStep): number {
    return (this.#draft ? this.#idsOfDraft(by) : this.#positions(by)).count(id)
  }

  /** Where the items with a look are, or nothing while a scan is the quicker way to find one. */
  positionsLike({ name, of, wanted }: Look): number[] | undefined {
    if (this.#looks.get(name)?.index.length !== this.length) {
      if (this.#scans++ < SCANS_BEFORE_INDEX) return undefined
      const items = this.#draft?.toArray() ?? this.#items()
      this.#looks.set(name, { of, index: new ChunkedList(items, (item) => of(item)) })
    }
    return this.#looks.get(name)!.index.positionsOf(wanted)
  }

  /** For after a write that it did not make. */
  forgetLooks(): void {
    this.#looks.clear()
  }

  insert(position: number, item: unknown): void {
    this.#willShift(position)
    this.#looks.forEach(({ of, index }) => index.insert(position, of(item)))
    if (!this.#draft) return insertAt(this.handle, position, item)
    this.#draft.insert(position, item)
    this.#draftIds.forEach((ids, by) => ids.insert(position, readKey(item, by)))
  }

  /** Returns the item. */
  remove(position: number): unknown {
    this.#willShift(position)
    this.#looks.forEach(({ index }) => position < index.length && index.remove(position))
    const item = this.at(position)
    if (this.#draft)
      for (const list of [this.#draft, ...this.#draftIds.values()]) list.remove(position)
    else if (this.handle instanceof PathNode) removeItem(this.handle, position)
    else removeTargets(this.handle.child(position))
    return item
  }

  save(): void {
    const items = this.#draft?.toArray()
    if (!items) return
    this.#draft = undefined
    this.#draftIds.clear()
    this.#drafted.delete(this)
    this.#shifts = 0
    this.handle.replace(items)
  }

  #items(): unknown[] {
    return look(this.handle) as unknown[]
  }

  #positions(by: PropertyKey): Positions {
    const { handle } = this
    const items = this.#items()
    return handle instanceof PathNode
      ? KeyedIndex.of(handle, by).positionsIn(items)
      : new Positions(items, by)
  }

  #idsOfDraft(by: PropertyKey): ChunkedList<unknown> {
    if (!this.#draftIds.has(by)) {
      this.#draftIds.set(by, new ChunkedList(this.#draft!.toArray(), (row) => readKey(row, by)))
    }
    return this.#draftIds.get(by)!
  }

  #willShift(position: number): void {
    const { handle, length } = this
    if (this.#draft || length < SHORT) return
    // A list with no path of its own is copied by each edit, wherever that is.
    this.#shifts += handle instanceof PathNode ? 1 - position / length : SHIFTS_BEFORE_DRAFT / 4
    if (this.#shifts < SHIFTS_BEFORE_DRAFT) return
    this.#draft = new ChunkedList(handle.peek() as unknown[])
    this.#drafted.add(this)
  }
}

/** The editors of the lists that one series of changes reaches. */
export class ListEditors {
  #editors: Map<Handle, ListEditor> | undefined
  readonly #drafted = new Set<ListEditor>()

  of(list: Handle): ListEditor {
    const editors = (this.#editors ??= new Map<Handle, ListEditor>())
    if (!editors.has(list)) editors.set(list, new ListEditor(list, this.#drafted))
    return editors.get(list)!
  }

  /** Brings the state up to date below `handle`, or else everywhere. */
  saveBelow(handle?: Handle): void {
    for (const editor of this.#drafted) if (!handle || isBelow(editor.handle, handle)) editor.save()
  }

  /** Brings the state up to date at and below `handle`, which is about to be written. */
  save(handle: Handle): void {
    const editor = this.#editors?.get(handle)
    this.saveBelow(handle)
    editor?.save()
    editor?.forgetLooks()
  }
}

function isBelow(handle: Handle, ancestor: Handle): boolean {
  const { parent } = handle as { parent?: Handle }
  return parent !== undefined && (parent === ancestor || isBelow(parent, ancestor))
}

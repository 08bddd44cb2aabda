// When two clients create one key at once, Yjs keeps one value and deletes the other. If either was
// a default, nobody chose to replace anything: what was real in the loser is written again, into
// the winner.
import * as Y from 'yjs'
import { fieldOf, isList } from '../../addon-kit/data/shapes.js'
import { isPlain } from '../../internal.js'
import { isDefault, isDefaultContainer } from './defaults.js'
import { sourceNote } from './duplicates.js'
import { contentIn, eachItem, insertValue, partsOf, setKey, type DeleteSet } from './items.js'
import { noteIn, noteItems, readNote, writeNote } from './notes.js'
import { outsideUndo } from './undo-manager.js'
import { addressOf, idIn, isContainer, isMap, readLeaf } from './values.js'
import type { Container, SharedList, SharedMap } from './values.js'

interface Element {
  readonly item: Y.Item
  readonly id: Y.ID
  readonly content: unknown
}

/** What is needed of the transaction that deleted an entry. */
type Cause = Pick<Y.Transaction, 'deleteSet' | 'beforeState'>

function liesIn(item: Y.Item, root: SharedMap): boolean {
  let type = item.parent as Container
  while (type !== root && type._item && !type._item.deleted) type = type._item.parent as Container
  return type === root
}

/** Whether `item` lost to a write that was made without knowing of it, with a default involved. */
function lostToDefault(item: Y.Item): boolean {
  const { parent, parentSub, right, content } = item
  if (!isMap(parent) || parentSub === null || content instanceof Y.ContentDeleted) return false
  if (!right || Y.compareIDs(right.origin, item.lastId) || !parent.has(parentSub)) return false
  return isDefault(item) || isDefault(parent._map.get(parentSub)!)
}

/** Copies what is real from the containers that one transaction deleted. */
class Copy {
  readonly #deleted: DeleteSet
  readonly #transaction: Y.Transaction
  /** The addresses of the rows and entries that have been copied, here or by other clients. */
  readonly copied: Set<string>

  constructor(deleted: DeleteSet, transaction: Y.Transaction, copied: Set<string>) {
    this.#deleted = deleted
    this.#transaction = transaction
    this.copied = copied
  }

  /** Copies from `item`, which was an entry of a map, to the same key of `map`. */
  entry(item: Y.Item, map: SharedMap): void {
    const key = item.parentSub!
    const lost = contentIn(item)
    const kept = map.get(key)
    if (!this.#holdsRealData(item)) return
    const isAlike = isMap(lost)
      ? isMap(kept) || isPlain(kept)
      : isContainer(lost) && (kept instanceof Y.Array || isList(kept))
    if (isAlike) {
      if (!isContainer(kept)) setKey(this.#transaction, map, key, kept)
      this.#merge(lost as Container, map.get(key) as Container)
    } else if ((kept === undefined || !isDefault(item)) && this.#claim(item.lastId)) {
      setKey(this.#transaction, map, key, this.#read(lost))
    }
  }

  #merge(lost: Container, kept: Container): void {
    if (!isMap(lost)) return this.#mergeRows(lost, kept as SharedList)
    for (const { item } of this.#elementsOf(lost)) this.entry(item, kept as SharedMap)
  }

  #mergeRows(lost: SharedList, kept: SharedList): void {
    const rows = new Map(kept.toArray().map((row) => [idIn(row), row]))
    let lead = Y.getTypeChildren(kept).at(-1)?.lastId
    for (const { item, id, content } of this.#elementsOf(lost)) {
      if (!this.#holdsRealData(item)) continue
      // A default row that was edited has its edits made in the winner's row of that id.
      const rowId = isDefault(item) ? idIn(this.#read(content)) : undefined
      const row = rowId === undefined ? undefined : rows.get(rowId)
      if (isMap(row)) this.#merge(content as SharedMap, row)
      else if (this.#claim(id)) {
        const copy = insertValue(this.#transaction, kept, lead, this.#read(content))
        // Several clients may do this at once. Their copies have one source, and show as one.
        const note = sourceNote({ list: { type: kept }, id: copy.id, content: contentIn(copy) })
        writeNote(this.#transaction, ...note, addressOf(id))
        lead = copy.id
      }
    }
  }

  #claim(id: Y.ID): boolean {
    const { size } = this.copied
    return this.copied.add(addressOf(id)).size > size
  }

  #holdsRealData(item: Y.Item): boolean {
    if (!isDefault(item)) return true
    const content = contentIn(item)
    return (
      isContainer(content) &&
      this.#elementsOf(content).some((part) => this.#holdsRealData(part.item))
    )
  }

  /** What `type` held until the transaction, or would have held. Move markers are left out. */
  #elementsOf(type: Container): Element[] {
    return partsOf(type)
      .filter((item) => Y.isDeleted(this.#deleted, item.lastId))
      .flatMap((item) => {
        const contents: unknown[] = isMap(type) ? [contentIn(item)] : item.content.getContent()
        const { client, clock } = item.id
        return contents.map((content, at) => ({
          item,
          id: Y.createID(client, clock + at),
          content,
        }))
      })
      .filter(({ content }) => content !== undefined && !fieldOf(content, '$moved'))
  }

  #read(content: unknown): unknown {
    if (!isContainer(content)) return readLeaf(content)
    const parts = this.#elementsOf(content)
    return isMap(content)
      ? Object.fromEntries(parts.map((part) => [part.item.parentSub, this.#read(part.content)]))
      : parts.map((part) => this.#read(part.content))
  }
}

function rescueEntry(own: Y.Transaction, item: Y.Item, cause: Cause): void {
  const map = item.parent as SharedMap
  const key = `rescued ${addressOf(item.lastId)}`
  // A provider that stores every update brings the loser again on each load, together with its note.
  const isNew = item.id.clock >= (cause.beforeState.get(item.id.client) ?? 0)
  if (isNew && readNote(map, key) !== undefined) return
  const earlier = noteItems(map, key).flatMap((note) => noteIn(note)![1].split(' '))
  const copy = new Copy(cause.deleteSet, own, new Set(earlier))
  const { size } = copy.copied
  copy.entry(item, map)
  if (copy.copied.size > size) writeNote(own, map, key, [...copy.copied].join(' '))
}

function keepContent(item: Y.Item): void {
  item.keep = true
  const type = contentIn(item)
  if (isContainer(type)) partsOf(type).forEach(keepContent)
}

/** Writes again the real data under a map that is deleted because of a default. */
export class Rescue {
  readonly #root: SharedMap
  readonly #origin: unknown
  /**
   * Deleted entries, until it is known why. All clients share a default container, so the news of
   * its deletion can come from one of them before the write that beat it comes from another.
   */
  readonly #suspects = new Map<Y.Item, Cause>()

  constructor(root: SharedMap, origin: unknown) {
    this.#root = root
    this.#origin = origin
  }

  /** To be called before Yjs frees what `transaction` deleted. */
  note({ doc, deleteSet, beforeState, local }: Y.Transaction): void {
    if (local) return
    for (const [client, ranges] of deleteSet.clients) {
      for (const { clock, len } of ranges) {
        eachItem(doc, { client, start: clock, end: clock + len }, (item) => {
          const isSuspect = item.right ? lostToDefault(item) : isDefaultContainer(item)
          if (!isSuspect || !liesIn(item, this.#root)) return
          if (!item.right) keepContent(item)
          this.#suspects.set(item, { deleteSet, beforeState })
        })
      }
    }
    for (const [item, cause] of this.#suspects) {
      if (!item.right) continue
      this.#suspects.delete(item)
      if (!lostToDefault(item) || !liesIn(item, this.#root)) continue
      doc.transact((own) => outsideUndo(doc, () => rescueEntry(own, item, cause)), this.#origin)
    }
  }
}

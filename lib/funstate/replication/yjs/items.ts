// Reads and writes a document by the ids of its items. A Y.Array's own methods and events go by
// position, which they find by walking the list, so each edit would cost as much as the list is long.
import * as Y from 'yjs'
import { isList } from '../../addon-kit/data/shapes.js'
import { isPlain } from '../../internal.js'
import { isMap, type Container, type SharedList, type SharedMap } from './values.js'

export type DeleteSet = Y.Transaction['deleteSet']

/** The clocks of one client from `start` up to `end`. */
export interface ClockRange {
  readonly client: number
  readonly start: number
  readonly end: number
}

/**
 * Yjs keeps plain values that were written one after another in one array, and copies that array
 * for each edit to it. An empty item ends such a run.
 */
const LONGEST_RUN = 256

export function itemAt(doc: Y.Doc, id: Y.ID): Y.Item | undefined {
  const struct = Y.getItem(doc.store, id)
  return struct instanceof Y.Item ? struct : undefined
}

/** Visits the items that hold any part of a range. */
export function eachItem(
  doc: Y.Doc,
  { client, start, end }: ClockRange,
  visit: (item: Y.Item) => void,
): void {
  const structs = doc.store.clients.get(client)!
  for (let at = Y.findIndexSS(structs, start); (structs[at]?.id.clock ?? end) < end; at++) {
    const struct = structs[at]
    if (struct instanceof Y.Item) visit(struct)
  }
}

/** The item that holds the element `id` and no other, split from its neighbours if need be. */
function isolate(transaction: Y.Transaction, { client, clock }: Y.ID): Y.Item {
  let found: unknown
  const range = { clients: new Map([[client, [{ clock, len: 1 }]]]) }
  Y.iterateDeletedStructs(transaction, range, (struct) => (found = struct))
  return found as Y.Item
}

/** A list remembers the positions of a few items, which an edit by id makes wrong. */
function forgetPositions(type: Y.AbstractType<unknown>): void {
  type._searchMarker?.splice(0)
}

/** Makes an item between two others of a list, or after `left` under a map's `key`. */
export function addItem(
  transaction: Y.Transaction,
  parent: Container,
  content: Y.Item['content'],
  { left = null, right = null, key = null }: Neighbours = {},
): Y.Item {
  const { clientID, store } = transaction.doc
  const id = Y.createID(clientID, Y.getState(store, clientID))
  const item = new Y.Item(
    id,
    left,
    left && left.lastId,
    right,
    right && right.id,
    parent,
    key,
    content,
  )
  item.integrate(transaction, 0)
  return item
}

interface Neighbours {
  left?: Y.Item | null | undefined
  right?: Y.Item | null
  key?: string | null
}

/** The content of one item for `value`. An object or a list becomes an empty container. */
function contentOf(value: unknown): Y.Item['content'] {
  if (isList(value)) return new Y.ContentType(new Y.Array())
  if (isPlain(value)) return new Y.ContentType(new Y.Map())
  if (ArrayBuffer.isView(value)) return new Y.ContentBinary(new Uint8Array(value as Uint8Array))
  return new Y.ContentAny([value])
}

export function contentIn(item: Y.Item): unknown {
  return item.content.getContent().at(-1)
}

/** The items of a list, or the latest under each key of a map, deleted or not. */
export function partsOf(type: Container): Y.Item[] {
  return isMap(type) ? [...type._map.values()] : Y.getTypeChildren(type)
}

function addElement(
  transaction: Y.Transaction,
  list: SharedList,
  left: Y.Item | undefined,
  content: Y.Item['content'],
): Y.Item {
  const { clientID, store } = transaction.doc
  const right = left ? left.right : list._start
  const continuesRun = content instanceof Y.ContentAny && left?.content instanceof Y.ContentAny
  if (continuesRun && Y.getState(store, clientID) % LONGEST_RUN === LONGEST_RUN - 1) {
    left = addItem(transaction, list, new Y.ContentDeleted(1), { left, right })
  }
  return addItem(transaction, list, content, { left, right })
}

/** Writes the parts of `value` into `target`, an empty container. Anything else has no parts. */
export function fill(transaction: Y.Transaction, target: unknown, value: unknown): void {
  if (isList(value)) {
    let left: Y.Item | undefined
    for (const part of value) {
      left = addElement(transaction, target as SharedList, left, contentOf(part))
      fill(transaction, contentIn(left), part)
    }
  } else if (isMap(target)) {
    for (const [key, part] of Object.entries(value as object)) {
      if (part === undefined) continue
      fill(transaction, contentIn(addItem(transaction, target, contentOf(part), { key })), part)
    }
  }
}

export function setKey(
  transaction: Y.Transaction,
  map: SharedMap,
  key: string,
  value: unknown,
): void {
  const item = addItem(transaction, map, contentOf(value), { left: map._map.get(key), key })
  fill(transaction, contentIn(item), value)
}

/** Puts `content` into a list right behind the element `lead`, or else at its start. */
export function insertContent(
  transaction: Y.Transaction,
  list: SharedList,
  lead: Y.ID | undefined,
  content: Y.Item['content'],
): Y.Item {
  const left = lead && isolate(transaction, lead)
  forgetPositions(list as Y.AbstractType<unknown>)
  return addElement(transaction, list, left, content)
}

export function insertValue(
  transaction: Y.Transaction,
  list: SharedList,
  lead: Y.ID | undefined,
  value: unknown,
): Y.Item {
  const item = insertContent(transaction, list, lead, contentOf(value))
  fill(transaction, contentIn(item), value)
  return item
}

export function deleteElement(transaction: Y.Transaction, list: SharedList, id: Y.ID): void {
  forgetPositions(list as Y.AbstractType<unknown>)
  isolate(transaction, id).delete(transaction)
}

// A note is a key and a value that a binding attaches to a container, out of sight of the data.
// Every Yjs type has both a sequence and a map, of which a Y.Map shows one and a Y.Array the other.
// Notes go in the one that is not shown. They are synced, undone and deleted with their container.
import * as Y from 'yjs'
import { isList } from '../../addon-kit/data/shapes.js'
import { addItem, contentIn } from './items.js'
import { isMap, type Container } from './values.js'

type Note = readonly [key: string, value: string]

/** The note that `item` holds, if it is one. */
export function noteIn(item: Y.Item): Note | undefined {
  const content = isMap(item.parent) === (item.parentSub === null) && contentIn(item)
  return isList(content) ? (content as unknown as Note) : undefined
}

/** Every item that is, or was, a note under `key`. */
export function noteItems(type: Container, key: string): Y.Item[] {
  if (!isMap(type)) return type._map.has(key) ? [type._map.get(key)!] : []
  const items = []
  for (let item = type._start; item; item = item.right) {
    if (noteIn(item)?.[0] === key) items.push(item)
  }
  return items
}

export function readNote(type: Container, key: string): string | undefined {
  const item = noteItems(type, key).findLast((item) => !item.deleted)
  return item && noteIn(item)?.[1]
}

export function deleteNote(transaction: Y.Transaction, type: Container, key: string): void {
  for (const item of noteItems(type, key)) item.delete(transaction)
}

/** A first note under a key refers to no other item, so it is the same operation in any replica. */
export function writeNote(
  transaction: Y.Transaction,
  type: Container,
  key: string,
  value: string,
): void {
  deleteNote(transaction, type, key)
  const place = isMap(type) ? {} : { key, left: type._map.get(key) }
  addItem(transaction, type, new Y.ContentAny([[key, value]]), place)
}

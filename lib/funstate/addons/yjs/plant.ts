// Two clients that each put a list of their own under one key would keep only one, with its rows.
// So a default container is written in the name of a client whose id follows from the place and the
// content. Whoever writes it makes the very same operation, and Yjs applies that once.
import * as Y from 'yjs'
import { isList } from '../data/shapes.js'
import { addressOf, toShared, type Container, type SharedMap } from './values.js'

/** FNV-1a. A client id has 32 bits. */
function hash(text: string): number {
  let sum = 0x811c9dc5
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193)
  return sum >>> 0
}

/** Documents in the field hold these ids: what goes into `seed` must stay as it is. */
function writeAs(doc: Y.Doc, seed: unknown[], write: () => void): void {
  const own = doc.clientID
  const client = hash(JSON.stringify(seed))
  if (!Y.getState(doc.store, client)) doc.clientID = client
  try {
    write()
  } finally {
    doc.clientID = own
  }
}

/** Puts the container for `defaults` under `key`: a list with its rows, or a map with no keys yet. */
export function plant(parent: SharedMap, key: string, defaults: object): Container {
  const doc = parent.doc!
  const container = isList(defaults) ? new Y.Array<unknown>() : new Y.Map<unknown>()
  // A write to a key that was deleted follows the deleted one, and is another operation for that.
  const before = parent._map.get(key)?.lastId
  const place = [addressOf(parent), key, isList(defaults), before?.client, before?.clock]
  writeAs(doc, place, () => parent.set(key, container))
  if (isList(defaults) && defaults.length) {
    const rows = defaults.map((row) => toShared(row))
    writeAs(doc, [addressOf(container), defaults], () => (container as Y.Array<unknown>).push(rows))
  }
  return container
}

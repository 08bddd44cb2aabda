// Two clients that each put a list of their own under one key would keep only one, with its rows.
// So a default container is written in the name of a client whose id follows from the place and the
// content. Whoever writes it makes the very same operation, and Yjs applies that once.
// Documents hold these ids for good: what is hashed here must stay as it is.
import * as Y from 'yjs'
import { hash } from '../data/hash.js'
import { fieldOf, isList } from '../data/shapes.js'
import { addressOf, isMap, toShared, type SharedMap } from './values.js'

function planterOf(parent: SharedMap, key: string, kind: 'list' | 'map'): number {
  return hash(JSON.stringify([addressOf(parent), key, kind]))
}

function writeAs(doc: Y.Doc, client: number, write: () => void): void {
  const own = doc.clientID
  if (!Y.getState(doc.store, client)) doc.clientID = client
  try {
    write()
  } finally {
    doc.clientID = own
  }
}

/** True too of a key that has been deleted, which Yjs remembers. Only the others show a default. */
export function isWritten(map: SharedMap, key: string): boolean {
  return map._map.has(key)
}

/** The defaults of what is under `key`. A map that was written as a whole has no gaps to fill. */
export function defaultsUnder(parent: SharedMap, key: string, defaults: unknown): unknown {
  const fallback = fieldOf(defaults, key)
  const child = fallback && parent.get(key)
  return isMap(child) && child._item?.id.client === planterOf(parent, key, 'map')
    ? fallback
    : undefined
}

/** Puts the container for `fallback` under an unwritten key: a list with its rows, or an empty map. */
export function plant(parent: SharedMap, key: string, fallback: object): void {
  const doc = parent.doc!
  if (!isList(fallback)) {
    return writeAs(doc, planterOf(parent, key, 'map'), () => parent.set(key, new Y.Map()))
  }
  const list = new Y.Array<unknown>()
  writeAs(doc, planterOf(parent, key, 'list'), () => parent.set(key, list))
  const client = hash(JSON.stringify([addressOf(list), fallback]))
  writeAs(doc, client, () => list.push(fallback.map(toShared)))
}

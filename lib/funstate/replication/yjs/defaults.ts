// A default is written in the name of a made-up client, whose id follows from what is written and
// where. So all who write it make the very same operation, which Yjs applies once, and their edits
// meet in one container. Of two who create one key, Yjs lets the higher client id win. So where a
// default is likely to meet a real write, its id is lower than all but one in 4,096 random ones.
// Documents hold these ids for good: what is hashed here must stay as it is.
import * as Y from 'yjs'
import { hash } from '../../addon-kit/data/hash.js'
import { fieldOf, isList, type Fields } from '../../addon-kit/data/shapes.js'
import { encode } from '../../addon-kit/data/tagged-json.js'
import { isPlain } from '../../internal.js'
import { contentIn, fill, itemAt, partsOf, setKey } from './items.js'
import { noteIn, writeNote } from './notes.js'
import { outsideUndo } from './undo-manager.js'
import { addressOfType, holdsParts, isContainer, isMap } from './values.js'
import type { Container, SharedMap } from './values.js'

/** Plain values have the ids below this, so they yield to a container, which may hold real data. */
const FIRST_LOW_ID = 2 ** 18
const LOW_IDS = 2 ** 20 - FIRST_LOW_ID
/** Two containers must never share an id, so the narrow range of low ids is for a few of them. */
const MOST_WITH_LOW_IDS = 32

/** A map in the document, and what the state holds there by default. */
export interface MapWithDefaults {
  readonly type: SharedMap
  readonly defaults: unknown
  readonly isRoot: boolean
}

function idsFor(parent: SharedMap, key: string, isAList: boolean): { low: number; wide: number } {
  const wide = hash(JSON.stringify([addressOfType(parent), key, isAList ? 'list' : 'map']))
  return { low: FIRST_LOW_ID + (wide % LOW_IDS), wide }
}

function hasLowId({ type, defaults, isRoot }: MapWithDefaults, low: number): boolean {
  if (!isRoot || Y.getState(type.doc!.store, low)) return false
  const parts = Object.entries(defaults as Fields).filter(([, part]) => holdsParts(part))
  return (
    parts.length <= MOST_WITH_LOW_IDS &&
    parts.filter(([key, part]) => idsFor(type, key, isList(part)).low === low).length === 1
  )
}

/** Writes in the name of `client`, unless the document has that client already. */
function writeAs(doc: Y.Doc, client: number, write: () => void): void {
  const own = doc.clientID
  if (!Y.getState(doc.store, client)) doc.clientID = client
  try {
    outsideUndo(doc, write)
  } finally {
    doc.clientID = own
  }
}

/** Writes a default, with a first item by which `isDefault` knows the client. */
function writeSigned(
  transaction: Y.Transaction,
  { client, holder }: { client: number; holder: Container },
  write: () => void,
): void {
  writeAs(transaction.doc, client, () => {
    writeNote(transaction, holder, `defaults ${client}`, '')
    write()
  })
}

/** Whether `item` is a default map or list under a key. Real data may since have been put in it. */
export function isDefaultContainer({ parent, parentSub, content, id }: Y.Item): boolean {
  if (id.clock || !isMap(parent) || parentSub === null) return false
  if (!(content instanceof Y.ContentType)) return false
  const { low, wide } = idsFor(parent, parentSub, !isMap(content.type))
  return id.client === low || id.client === wide
}

/** Whether `item` was written as a default, of any kind. */
export function isDefault(item: Y.Item): boolean {
  const { client } = item.id
  const first = itemAt((item.parent as Container).doc!, Y.createID(client, 0))
  return isDefaultContainer(item) || (first && noteIn(first)?.[0]) === `defaults ${client}`
}

/** Whether `item` and all that is in it are defaults which nobody has edited. */
export function isUntouchedDefault(item: Y.Item): boolean {
  const isIntact = (part: Y.Item): boolean => {
    if (part.deleted || part.id.client !== item.id.client) return false
    const content = contentIn(part)
    return !isContainer(content) || partsOf(content).every(isIntact)
  }
  return isDefault(item) && isIntact(item)
}

/** True too of a key that has been deleted, which Yjs remembers. Only the others show a default. */
export function isWritten(map: SharedMap, key: string): boolean {
  return map._map.has(key)
}

/** The defaults of what is under `key`. A map that was written as a whole has no gaps to fill. */
export function defaultsUnder({ type, defaults }: MapWithDefaults, key: string): unknown {
  const fallback = fieldOf(defaults, key)
  const isOpen = fallback && isMap(type.get(key)) && isDefaultContainer(type._map.get(key)!)
  return isOpen ? fallback : undefined
}

/** Writes the default of an unwritten key, to be edited: a list with its rows, or an empty map. */
export function writeDefaultContainer(
  transaction: Y.Transaction,
  map: MapWithDefaults,
  key: string,
): void {
  const fallback = fieldOf(map.defaults, key)
  const { low, wide } = idsFor(map.type, key, isList(fallback))
  writeAs(transaction.doc, hasLowId(map, low) ? low : wide, () =>
    setKey(transaction, map.type, key, isList(fallback) ? [] : {}),
  )
  if (!isList(fallback) || !fallback.length) return
  const holder = map.type.get(key) as Container
  const client = hash(JSON.stringify(['rows', addressOfType(holder), encode(fallback)]))
  writeSigned(transaction, { client, holder }, () => fill(transaction, holder, fallback))
}

/**
 * Writes the default of an unwritten key that is about to be replaced or deleted. A deletion needs
 * something to delete, and an undo something to put back.
 */
export function writeOutgoingDefault(
  transaction: Y.Transaction,
  { type, defaults }: MapWithDefaults,
  key: string,
): void {
  const fallback = fieldOf(defaults, key)
  if (fallback === undefined || isWritten(type, key)) return
  outsideUndo(transaction.doc, () => setKey(transaction, type, key, fallback))
}

/** Writes every default that the document lacks. */
export function writeAllDefaults(transaction: Y.Transaction, root: MapWithDefaults): void {
  const values: [SharedMap, string, unknown][] = []
  const maps = [root]
  for (const map of maps) {
    for (const [key, fallback] of Object.entries(isPlain(map.defaults) ? map.defaults : {})) {
      if (fallback === undefined) continue
      if (!isWritten(map.type, key)) {
        if (holdsParts(fallback)) writeDefaultContainer(transaction, map, key)
        else values.push([map.type, key, fallback])
      }
      const defaults = defaultsUnder(map, key)
      if (defaults) maps.push({ type: map.type.get(key) as SharedMap, defaults, isRoot: false })
    }
  }
  if (!values.length) return
  const entries = values.map(([type, key, value]) => [addressOfType(type), key, encode(value)])
  let client = hash(JSON.stringify([addressOfType(root.type), entries])) % FIRST_LOW_ID
  while (Y.getState(transaction.doc.store, client) || client === transaction.doc.clientID) client++
  writeSigned(transaction, { client, holder: root.type }, () => {
    for (const [type, key, value] of values) setKey(transaction, type, key, value)
  })
}

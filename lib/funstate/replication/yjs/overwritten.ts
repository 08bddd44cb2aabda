// An update that comes before one that it builds on is applied by halves: Yjs makes its deletions at
// once, and holds its insertions back. A field that the update overwrites would be absent meanwhile,
// so it shows its old value.
import * as Y from 'yjs'
import { contentIn, itemAt } from './items.js'
import { addressOf } from './values.js'

/** For each update that is held back, what its items come right behind, by address. */
const originsByUpdate = /* @__PURE__ */ new WeakMap<Uint8Array, Map<string, Y.ID>>()

function heldOrigins({ store }: Y.Doc): Map<string, Y.ID> | undefined {
  const update = store.pendingStructs?.update
  if (update && !originsByUpdate.has(update)) {
    const { structs } = Y.decodeUpdateV2(update)
    const ids = structs.flatMap((struct) => (struct instanceof Y.Item && struct.origin) || [])
    originsByUpdate.set(update, new Map(ids.map((id) => [addressOf(id), id])))
  }
  return update && originsByUpdate.get(update)
}

function isDeletedField({ deleted, parentSub, content }: Y.Item): boolean {
  return deleted && parentSub !== null && content instanceof Y.ContentAny
}

/** The fields whose new values are held back. This keeps Yjs from freeing their old ones. */
export function keepOverwritten(doc: Y.Doc): Y.Item[] {
  const items = []
  for (const id of heldOrigins(doc)?.values() ?? []) {
    const item = id.clock < Y.getState(doc.store, id.client) && itemAt(doc, id)
    if (item && isDeletedField(item)) items.push(Object.assign(item, { keep: true }))
  }
  return items
}

/** The value of a deleted entry, if what overwrites it is held back. */
export function overwrittenValue(doc: Y.Doc, item: Y.Item): unknown {
  const isAwaited = isDeletedField(item) && heldOrigins(doc)?.has(addressOf(item.lastId))
  return isAwaited ? contentIn(item) : undefined
}

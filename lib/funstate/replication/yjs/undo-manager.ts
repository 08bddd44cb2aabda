// A Y.UndoManager undoes all that a transaction inserted. But a transaction may also write a default
// list for its row to go into, and to delete that list would delete the rows of everyone else.
import * as Y from 'yjs'
import type { DeleteSet } from './items.js'

interface Range {
  readonly clock: number
  readonly len: number
}

type RangesByClient = Map<number, Range[]>

/** What no undo may take back, named as in the items of a manager's stack. */
type Spared = Record<'insertions' | 'deletions', RangesByClient>

const sparedByDoc = /* @__PURE__ */ new WeakMap<Y.Doc, Spared>()

/** `gaps` are in ascending order. */
function without(range: Range, gaps: readonly Range[]): Range[] {
  const end = range.clock + range.len
  const parts: Range[] = []
  let { clock } = range
  for (const gap of gaps) {
    if (gap.clock >= end) break
    if (gap.clock > clock) parts.push({ clock, len: gap.clock - clock })
    clock = Math.max(clock, gap.clock + gap.len)
  }
  return clock < end ? [...parts, { clock, len: end - clock }] : parts
}

function subtract({ clients }: DeleteSet, spared: RangesByClient): void {
  for (const [client, ranges] of clients) {
    const gaps = spared.get(client)?.sort((a, b) => a.clock - b.clock)
    if (gaps)
      clients.set(
        client,
        ranges.flatMap((range) => without(range, gaps)),
      )
  }
}

/** The record lasts as long as the document, because a manager's stack can outlive the binding. */
function sparedIn(doc: Y.Doc): Spared {
  const known = sparedByDoc.get(doc)
  if (known) return known
  const spared: Spared = { insertions: new Map(), deletions: new Map() }
  const trimmed = new WeakSet<DeleteSet>()
  sparedByDoc.set(doc, spared)
  doc.on('beforeTransaction', ({ origin }: Y.Transaction) => {
    if (!(origin instanceof Y.UndoManager)) return
    for (const { insertions, deletions } of origin.undoStack) {
      if (trimmed.has(insertions)) continue
      trimmed.add(insertions)
      subtract(insertions, spared.insertions)
      subtract(deletions, spared.deletions)
    }
  })
  return spared
}

function spare(ranges: RangesByClient, { client, clock }: Y.ID, len: number): void {
  if (!ranges.has(client)) ranges.set(client, [])
  ranges.get(client)!.push({ clock, len })
}

/** Runs `write`. To every Y.UndoManager, what it inserts was there before the transaction. */
export function outsideUndo(doc: Y.Doc, write: () => void): void {
  const start = Y.createID(doc.clientID, Y.getState(doc.store, doc.clientID))
  write()
  const len = Y.getState(doc.store, start.client) - start.clock
  if (len) spare(sparedIn(doc).insertions, start, len)
}

/** Keeps every Y.UndoManager from restoring a deleted element. */
export function neverRestore(doc: Y.Doc, id: Y.ID): void {
  spare(sparedIn(doc).deletions, id, 1)
}

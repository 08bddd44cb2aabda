import type { PathNode } from '../tree/path-node.js'
import type { Writable } from '../types/handles.js'
import { applyChanges } from './apply-changes.js'
import { append, invertChanges, type Change } from './changes.js'
import { openLog } from './commit-log.js'
import {
  causeFor,
  changesOf,
  journal,
  record,
  transact,
  transaction,
  type Audience,
  type Entry,
} from './transaction.js'

const NOBODY: Audience = { intercepts: false, hear() {} }

/**
 * Makes `fn`'s writes now, as a transaction. Returns `revert()`, which takes back these writes and
 * keeps later ones.
 *
 * @example
 * const revert = optimistic(() => todo.prop('done').set(true))
 * await save(todo.get()).catch(revert)
 */
export function optimistic(fn: () => void): () => void {
  // The entries are kept, not their changes: a transaction that fails later empties its entries.
  const written = new Map<PathNode, Entry[]>()
  const closers: (() => void)[] = []
  const outer = journal.onTouch
  const stopRecording = (): void => {
    journal.onTouch = outer
    for (const close of closers.splice(0)) close()
  }

  journal.onTouch = (root) => {
    outer?.(root)
    if (written.has(root)) return
    const entries: Entry[] = []
    written.set(root, entries)
    closers.push(openLog(root, (changes) => entries.push(record(NOBODY, changes))))
  }
  // Recording goes on through the interceptors' amendments, and ends before any listener runs.
  transact(fn, causeFor(), stopRecording)

  return () => {
    transaction(() => {
      for (const [root, entries] of written) {
        const changes: Change[] = []
        for (const change of entries.flatMap(changesOf)) append(changes, change)
        applyChanges(root as unknown as Writable<unknown>, invertChanges(changes), {
          ifUnchanged: true,
        })
      }
    }, 'revert')
    written.clear()
  }
}

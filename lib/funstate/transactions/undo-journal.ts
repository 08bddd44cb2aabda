import { keyPath, rootOf } from '../tree/key-path.js'
import type { PathNode } from '../tree/path-node.js'
import { insertItem, removeMember } from '../tree/reshape.js'
import { SHARED, write, type Journal } from '../tree/write.js'
import { ABSENT } from '../values/container.js'

/** What one key held before a write. It is addressed by keys, as the write may change a row's id. */
interface Overwrite {
  readonly root: PathNode
  readonly path: unknown[]
  readonly previous: unknown
  readonly removed: boolean
}

/**
 * All that the open transaction has overwritten, the copies of shared containers among them.
 * Putting those back, last first, restores the very objects that were handed out before.
 */
export class UndoJournal implements Journal {
  readonly #entries: (Overwrite | (() => unknown))[] = []
  isRollingBack = false
  /** The first entry of the innermost transaction, or -1 in one that cannot fail. */
  floor = -1
  /** The records that were copied for a removal: the stamp of the copy, and the entry of the original. */
  #copies: Map<PathNode, { stamp: number; entry: number }> | undefined
  /** Told of each store before it is written. */
  onTouch: ((root: PathNode) => void) | undefined
  /** The path of the latest write, from before it could move any row. */
  lastPath: readonly unknown[] = []

  willWrite(node: PathNode, key: unknown, previous: unknown, value: unknown): void {
    const path = keyPath(node)
    path.push(key)
    this.#note({ root: rootOf(node), path, previous, removed: value === ABSENT })
  }

  willReplaceRoot(root: PathNode): void {
    this.#note({ root, path: [], previous: root.current, removed: false })
  }

  /** A key that is put back goes to the end. So the original is kept, by making the write copy it. */
  willRemove(node: PathNode): void {
    if (this.floor < 0 || Array.isArray(node.raw())) return
    const copy = this.#copies?.get(node)
    if (copy?.stamp === node.stamp && copy.entry >= this.floor) return
    node.privateAt = SHARED
    ;(this.#copies ??= new Map()).set(node, { stamp: node.stamp + 1, entry: this.#entries.length })
  }

  /** Has a rollback call `restore` too, in its turn among the writes. */
  onRollBack(restore: () => unknown): void {
    if (this.floor >= 0) this.#entries.push(restore)
  }

  savepoint(): number {
    return this.#entries.length
  }

  rollBack(savepoint: number): void {
    this.isRollingBack = true
    try {
      for (const entry of this.#entries.splice(savepoint).reverse()) {
        if (typeof entry === 'function') entry()
        else restore(entry)
      }
    } finally {
      this.isRollingBack = false
    }
    this.forget(savepoint)
  }

  forget(savepoint: number): void {
    while (this.#entries.length > savepoint) this.#entries.pop()
    this.#copies = undefined
  }

  #note(entry: Overwrite): void {
    this.onTouch?.(entry.root)
    this.#entries.push(entry)
    this.lastPath = entry.path
  }
}

function restore({ root, path, previous, removed }: Overwrite): void {
  const node = path.reduce<PathNode>((parent, key) => parent.child(key), root)
  const list = removed && Array.isArray(node.parent!.raw())
  if (list) insertItem(node.parent!, node.key as number, previous)
  else if (previous === ABSENT) removeMember(node)
  else write(node, previous)
}

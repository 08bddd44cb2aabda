import { HandleTable } from '../graph/handle-table.js'
import { invalidate, Source } from '../graph/source.js'
import { ABSENT, readKey } from '../values/container.js'
import { findChild } from './children.js'
import { PathNode, type Observer } from './path-node.js'
import { findRow, Positions } from './positions.js'
import { withinRun } from './splice-run.js'
import { refreshFromParent, switchLane, type KeyWrite } from './write.js'

/** The handle on the row with one id. Its `key` is wherever that row was last found. */
export class RowNode extends PathNode {
  readonly index: KeyedIndex
  readonly id: unknown
  #foundIn = 0

  constructor(index: KeyedIndex, id: unknown) {
    super(index.node.store, index.node, -1)
    this.index = index
    this.id = id
    this.table = index.rows
  }

  override pick(list: unknown): unknown {
    switchLane(this.parent!, this.index)
    const positions = this.index.positionsIn(list)
    if (this.#foundIn !== positions.serial) {
      this.#foundIn = positions.serial
      this.key = positions.of(this.id)
    }
    return this.key === -1 ? undefined : (list as unknown[])[this.key as number]
  }

  override pickFrom(list: unknown): unknown {
    const position = findRow(list, this.index.by, this.id)
    return position < 0 ? undefined : (list as unknown[])[position]
  }

  override isIdle(): boolean {
    return withinRun(this.parent!, () => super.isIdle())
  }

  override name(): unknown {
    return this.id
  }
}

/**
 * The rows of the list at `node` by one of their fields, or the keys of a record or Map. As a source
 * it changes when membership or order may have, and never hands the collection out.
 */
export class KeyedIndex extends Source<Positions> implements Observer {
  readonly node: PathNode
  readonly by: PropertyKey
  readonly rows = new HandleTable<PathNode>()
  #positions: Positions

  constructor(node: PathNode, by: PropertyKey) {
    super()
    this.node = node
    this.by = by
    this.#positions = new Positions(undefined, by)
  }

  static of(node: PathNode, by: PropertyKey): KeyedIndex {
    for (const observer of (node.observers ??= [])) {
      if (observer instanceof KeyedIndex && observer.by === by) return observer
    }
    const index = new KeyedIndex(node, by)
    // The index goes first, because a commit log asks it about the edit that both are being told of.
    node.observers = [index, ...node.observers]
    return index
  }

  row(id: unknown): PathNode {
    return this.rows.find(id) ?? this.rows.hold(id, new RowNode(this, id))
  }

  /** Edits in place all pass through `edited`, so any other change shows as another object. */
  positionsIn(collection: unknown): Positions {
    if (this.#positions.collection !== collection) {
      this.#positions = new Positions(collection, this.by)
    }
    return this.#positions
  }

  poll(): Positions {
    return this.positionsIn(this.node.raw())
  }

  override initial(): Positions {
    return new Positions(this.node.initial(), this.by)
  }

  override watch(): void {
    this.node.retain()
    this.update()
  }

  override release(): void {
    super.release()
    this.node.drop()
  }

  copied(previous: unknown, copy: unknown): void {
    if (this.#positions.collection === previous) this.#positions.collection = copy
  }

  replaced(): void {
    this.#positions = new Positions(this.node.current, this.by)
    invalidate(this)
    this.rows.strong.forEach(refreshFromParent)
    this.rows.tidy(Infinity)
  }

  edited(edit: KeyWrite, key: unknown, via: PathNode | undefined): void {
    const { node, by } = this
    const { previous, value } = edit
    if (edit.node === node) {
      if (previous === ABSENT || value === ABSENT) return this.#reshape(edit)
      this.#rename(key, readKey(previous, by), readKey(value, by))
    } else if (edit.node === via && edit.key === by) {
      this.#rename(
        key,
        previous === ABSENT ? undefined : previous,
        value === ABSENT ? undefined : value,
      )
    }
    // The same row may be watched by its position and by its id, but was written by way of one.
    if (via instanceof RowNode && via.index === this) refreshFromParent(findChild(node, key))
    else if (node.watchers) this.#refreshRow(readKey(readKey(node.current, key), by))
  }

  #reshape({ key, previous, value }: KeyWrite): void {
    const collection = this.node.raw()
    const id = readKey(previous === ABSENT ? value : previous, this.by)
    this.#positions = this.positionsIn(collection).spliced(
      key as number,
      value === ABSENT,
      previous === ABSENT,
    )
    invalidate(this)
    this.#refreshRow(id)
  }

  #rename(position: unknown, previous: unknown, id: unknown): void {
    const list = this.node.raw()
    if (previous === id || !Array.isArray(list)) return
    // Either id now leads to another row, which the stamp of its handle must not vouch for.
    this.node.stamp++
    this.#positions = this.positionsIn(list).spliced(position as number, true, true)
    invalidate(this)
    this.#refreshRow(previous)
    this.#refreshRow(id)
  }

  #refreshRow(id: unknown): void {
    refreshFromParent(this.rows.strong.get(id))
  }
}

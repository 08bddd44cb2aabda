import { freeze, noteStore, warnMissing, watchModifier } from '../development/switches.js'
import type { AnyAccessor } from '../graph/accessor-protocol.js'
import { View } from '../graph/derived.js'
import type { HandleTable } from '../graph/handle-table.js'
import { Handle, type Modifier } from '../graph/handle.js'
import { batch } from '../graph/scheduler.js'
import type { FunState } from '../types/handles.js'
import { isObject, readKey } from '../values/container.js'
import { addChild, findChild } from './children.js'
import { isReachable, SHARED, switchLane, write, type KeyWrite } from './write.js'

/** What the nodes of one store have in common. */
export interface Store {
  readonly initial: unknown
  /** Wraps each write. It is `batch` until commits/commit-log.ts or `pureState` puts a transaction here. */
  runWrite: (perform: () => void) => void
  /** Comes before each read, in a store whose state lives elsewhere or is in a run of splices. */
  catchUp?: (() => void) | undefined
}

/** Hears of writes at a node without reading it, so that the container there can stay private. */
export interface Observer {
  /** The node, which is active, has another value, because of a write at, above or beside it. */
  replaced(previous: unknown): void
  /** The container, or something in it, was edited, by way of `key` and its node. */
  edited(edit: KeyWrite, key: unknown, via: PathNode | undefined): void
  /** The container was swapped for an equal, private one. */
  copied?(previous: unknown, copy: unknown): void
}

/** The key of a child that says whether its parent can take new keys, and reads no more of it. */
const TAKES_KEYS = /* @__PURE__ */ Symbol()

/** A handle on one path of a store. The invariants are in docs/architecture.md. */
export class PathNode extends Handle {
  declare readonly store: Store
  declare readonly parent: PathNode | undefined
  declare key: unknown
  /** The node's children, and its place among its siblings: see children.ts. */
  first: PathNode | undefined
  next: PathNode | undefined
  children: HandleTable<PathNode> | undefined
  table: HandleTable<PathNode> | undefined
  observers: Observer[] | undefined
  /** The node's own watchers plus its active children. A node with any is active; so is the root. */
  watchers = 0
  /** The value at this path, kept up to date while the node is active. It may be private. */
  current: unknown
  /** A counter, which moves on whenever the containers in this one stop being private. */
  stamp = 0
  /** The container here is private while this equals the parent's `stamp`, and the parent's is private. */
  privateAt = SHARED
  /** How rows were last addressed: by position if `undefined`, or else by this index. Only that way holds private rows. */
  lane: unknown

  constructor(store: Store, parent?: PathNode, key?: unknown) {
    super()
    this.store = store
    this.parent = parent
    this.key = key
    if (!parent) {
      this.watchers = 1
      this.current = store.initial
      noteStore?.(this)
    }
  }

  /** This node's value within `container`, which is the parent's present value. */
  pick(container: unknown): unknown {
    switchLane(this.parent!)
    return this.pickFrom(container)
  }

  /** This node's value within any container, such as an earlier one. */
  pickFrom(container: unknown): unknown {
    return this.key === TAKES_KEYS
      ? isObject(container) && !Array.isArray(container)
      : readKey(container, this.key)
  }

  /** The value, which may be private: the caller must not keep it or pass it on. */
  raw(): unknown {
    this.store.catchUp?.()
    return this.watchers ? this.current : this.pick(this.parent!.raw())
  }

  /** Gives the value and marks it as shared, so that the next write copies it and leaves this one alone. */
  poll(): unknown {
    const value = this.raw()
    this.privateAt = SHARED
    freeze?.(value)
    return value
  }

  /** Leaves the graph as it is, so that a write which is read and then undone wakes no effect. */
  override peekOutcome(): unknown {
    return this.poll()
  }

  override initial(): unknown {
    return this.parent ? this.pickFrom(this.parent.initial()) : this.store.initial
  }

  /** Keeps the node active, so that writes are routed to it. */
  retain(): void {
    if (!this.watchers) {
      this.parent!.retain()
      this.current = this.raw()
      // Writes are routed only to the nodes that a table holds strongly.
      this.table?.strong.set(this.name(), this)
      if (this.table) this.table.active++
    }
    this.watchers++
  }

  drop(): void {
    if (--this.watchers) return
    this.current = undefined
    if (this.table) this.table.active--
    this.table?.tidy()
    this.parent!.drop()
  }

  override watch(): void {
    this.retain()
    this.update()
  }

  override release(): void {
    super.release()
    this.drop()
  }

  isIdle(): boolean {
    return !this.watchers && this.raw() === undefined
  }

  /** The key under which the parent's `HandleTable` holds this node. */
  name(): unknown {
    return this.key
  }

  child(key: unknown): PathNode {
    return findChild(this, key) ?? addChild(this, new PathNode(this.store, this, key))
  }

  view(accessor: AnyAccessor): Handle {
    return new View(this, accessor)
  }

  targets(): unknown[] {
    const value = this.track()
    const isThere = value !== undefined || !this.parent || this.parent.child(TAKES_KEYS).track()
    return isThere ? [value] : []
  }

  modify(fn: Modifier): void {
    if (!isReachable(this)) return warnMissing?.(this)
    write(this, (watchModifier?.(this, fn) ?? fn)(this.poll()))
  }

  override replace(value: unknown): void {
    write(this, value)
  }
}

/**
 * Makes a store, and returns the handle on all of it.
 *
 * @example
 * const app = funState({ user: { name: 'Ada' } })
 * app.at('user.name').set('Grace')
 */
export function funState<T>(initial: T): FunState<T> {
  freeze?.(initial)
  return new PathNode({ initial, runWrite: batch }) as unknown as FunState<T>
}

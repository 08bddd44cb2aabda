import { SHORTCUT, type AnyAccessor } from '../graph/accessor-protocol.js'
import { HandleTable } from '../graph/handle-table.js'
import type { Handle } from '../graph/handle.js'
import { KeyedIndex } from '../tree/keyed-index.js'
import { PathNode } from '../tree/path-node.js'
import { findRow, Positions } from '../tree/positions.js'
import type { ListAccessor } from '../types/accessor.js'
import { TRAITS, type Traits } from '../values/accessor-traits.js'
import { withKey } from '../values/container.js'
import { pastOptional } from './whole-value.js'

const traits: Traits = { name: 'byId(…)', place: 'member' }

/** A class, because one is made for every `focus(byId(id))`, and most are used only for the shortcut. */
class ById implements AnyAccessor {
  readonly #id: unknown
  readonly #by: PropertyKey
  readonly #rows: ViewedRows | undefined

  constructor(id: unknown, by: PropertyKey, rows?: ViewedRows) {
    this.#id = id
    this.#by = by
    this.#rows = rows
  }

  get query(): AnyAccessor['query'] {
    return (list) => {
      const position = this.#find(list)
      return position < 0 ? [] : [(list as unknown[])[position]]
    }
  }

  get mod(): AnyAccessor['mod'] {
    return (fn) => (list) => {
      const position = this.#find(list)
      if (position < 0) return list
      const previous = (list as unknown[])[position]
      const row = fn(previous)
      return Object.is(row, previous) ? list : withKey(list as unknown[], position, row)
    }
  }

  get [TRAITS](): Traits {
    return traits
  }

  [SHORTCUT](handle: Handle): Handle {
    const list = pastOptional(handle)
    if (list.rowBy) return list.rowBy(this.#id, this.#by)
    const rows =
      list instanceof PathNode ? KeyedIndex.of(list, this.#by) : viewedRows(list, this.#by)
    return rows.row(this.#id)
  }

  #find(list: unknown): number {
    return this.#rows ? this.#rows.find(list, this.#id) : findRow(list, this.#by, this.#id)
  }
}

/** The rows of a list that has no path, such as a computed one. They share one lookup table. */
class ViewedRows {
  readonly #list: Handle
  readonly #by: PropertyKey
  readonly #rows = new HandleTable<Handle>()
  #positions: Positions | undefined

  constructor(list: Handle, by: PropertyKey) {
    this.#list = list
    this.#by = by
  }

  row(id: unknown): Handle {
    return this.#rows.find(id) ?? this.#rows.hold(id, this.#list.view(new ById(id, this.#by, this)))
  }

  find(list: unknown, id: unknown): number {
    if (!this.#positions || this.#positions.collection !== list) {
      this.#positions = new Positions(list, this.#by)
    }
    return this.#positions.of(id)
  }
}

const viewed = /* @__PURE__ */ new WeakMap<Handle, Map<PropertyKey, ViewedRows>>()

function viewedRows(list: Handle, by: PropertyKey): ViewedRows {
  const byField = viewed.get(list) ?? new Map<PropertyKey, ViewedRows>()
  if (!byField.has(by)) viewed.set(list, byField.set(by, new ViewedRows(list, by)))
  return byField.get(by)!
}

/**
 * The row with this id, wherever it is in the list. If several share the id, the first.
 *
 * @example
 * todos.focus(byId(7))
 * posts.focus(byId('hello-world', 'slug'))
 */
export function byId<A extends { id: unknown }>(id: NoInfer<A['id']>): ListAccessor<A>
export function byId<A, K extends keyof A = keyof A>(id: NoInfer<A[K]>, key: K): ListAccessor<A>
export function byId(id: unknown, key: PropertyKey = 'id'): unknown {
  return new ById(id, key)
}

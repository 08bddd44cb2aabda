import * as Y from 'yjs'
import { fieldOf, isFields } from '../data/shapes.js'
import { ListView } from './list-view.js'
import { defaultsUnder, isWritten } from './plant.js'
import { isContainer, isMap, type SharedList, type SharedMap } from './values.js'

/** Reads shared types as plain data, and remembers each list and row until it is told of a change. */
export class Reader {
  readonly #views = new WeakMap<SharedList, ListView>()
  readonly #rows = new WeakMap<object, unknown>()

  view(list: SharedList): ListView {
    let view = this.#views.get(list)
    if (!view || view.isStale) this.#views.set(list, (view = new ListView(list)))
    return view
  }

  forgetOrder(list: object): void {
    this.#views.delete(list as SharedList)
  }

  forgetValue(type: object): void {
    this.#rows.delete(type)
  }

  /** `defaults` fills the keys of a map that nobody has written. */
  read(shared: unknown, defaults?: unknown): unknown {
    if (isMap(shared)) {
      const keys = new Set([...Object.keys(isFields(defaults) ? defaults : {}), ...shared.keys()])
      const entries = [...keys].map((key) => [key, this.readKey(shared, key, defaults)] as const)
      return Object.fromEntries(entries.filter(([, value]) => value !== undefined))
    }
    if (isContainer(shared))
      return this.view(shared as SharedList).items.map((item) => this.#row(item))
    // Y.Text and the XML types, which other code may have put there, are read as text.
    return shared instanceof Y.AbstractType ? shared.toJSON() : shared
  }

  readKey(map: SharedMap, key: string, defaults: unknown): unknown {
    if (!isWritten(map, key)) return fieldOf(defaults, key)
    return this.read(map.get(key), defaultsUnder(map, key, defaults))
  }

  #row(item: unknown): unknown {
    if (!isContainer(item)) return this.read(item)
    if (!this.#rows.has(item)) this.#rows.set(item, this.read(item))
    return this.#rows.get(item)
  }
}

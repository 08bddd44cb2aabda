import { fieldOf } from '../../addon-kit/data/shapes.js'
import { isPlain } from '../../internal.js'
import { defaultsUnder } from './defaults.js'
import type { Row } from './elements.js'
import type { Mirror, View } from './mirror.js'
import { overwrittenValue } from './overwritten.js'
import { isContainer, readLeaf, type SharedMap } from './values.js'

/** Where a container is: under a key of a map, or as a row of a list. */
export type Holder = { readonly map: MapView; readonly key: string } | Row

/** A Y.Map as the state shows it: its keys, and defaults for those that nobody has written. */
export class MapView {
  readonly type: SharedMap
  readonly holder: Holder | undefined
  readonly defaults: unknown
  readonly #mirror: Mirror
  #children: Map<string, View> | undefined

  constructor(mirror: Mirror, type: SharedMap, holder: Holder | undefined, defaults: unknown) {
    this.#mirror = mirror
    this.type = type
    this.holder = holder
    this.defaults = defaults
  }

  load(): void {
    for (const key of this.type._map.keys()) this.refresh(key)
  }

  get isRoot(): boolean {
    return !this.holder
  }

  /** The container that was under `key` when the key was last refreshed. */
  child(key: string): View | undefined {
    return this.#children?.get(key)
  }

  refresh(key: string): void {
    const content = this.type.get(key)
    const known = this.child(key)
    if (known?.type === content) return
    if (known) {
      this.#mirror.close(known)
      this.#children!.delete(key)
    }
    if (!isContainer(content)) return
    const view = this.#mirror.open(content, { map: this, key }, defaultsUnder(this, key))
    ;(this.#children ??= new Map()).set(key, view)
  }

  read(): unknown {
    const defaults = isPlain(this.defaults) ? Object.keys(this.defaults) : []
    const entries: [string, unknown][] = []
    for (const key of new Set([...defaults, ...this.type._map.keys()])) {
      const value = this.readKey(key)
      if (value !== undefined) entries.push([key, value])
    }
    return Object.fromEntries(entries)
  }

  readKey(key: string): unknown {
    const item = this.type._map.get(key)
    if (!item) return fieldOf(this.defaults, key)
    if (item.deleted) return overwrittenValue(this.type.doc!, item)
    return this.child(key)?.read() ?? readLeaf(this.type.get(key))
  }

  close(): void {
    for (const child of this.#children?.values() ?? []) this.#mirror.close(child)
  }
}

import type { SubscribeOptions } from '../types/handles.js'
import { SHORTCUT, type AnyAccessor } from './accessor-protocol.js'
import { Source } from './source.js'
import { subscribe, type Listener } from './subscription.js'

export type Modifier = (value: unknown) => unknown

/**
 * What every `Readable` and `FunState` is at run time. The public types are in `types/handles.ts`.
 * The four functions that work detached are bound on first use, since most handles need only one.
 */
export abstract class Handle extends Source {
  #get?: () => unknown
  #set?: (value: unknown) => void
  #mod?: (fn: Modifier) => void
  #subscribe?: (listener: Listener, options?: SubscribeOptions) => () => void
  #views?: WeakMap<AnyAccessor, Handle>

  abstract override initial(): unknown
  /** The handle on a property, item or Map entry. The key is taken as it is. */
  abstract child(key: unknown): Handle
  /** A new handle that reads and writes through `accessor`. */
  abstract view(accessor: AnyAccessor): Handle
  /** Every value that it stands for, tracked: none if it is missing, many on a traversal. */
  abstract targets(): unknown[]
  abstract modify(fn: Modifier): void
  /** Whether its parent may hold it weakly: see `HandleTable`. */
  abstract isIdle(): boolean

  /** A live list has its own answers to `keys`, to `byId`, and to which handles its rows have. */
  keysBy?(by: PropertyKey | undefined): Handle
  rowBy?(id: unknown, by: PropertyKey): Handle
  rowsBy?(by: PropertyKey | undefined): Handle

  get get(): () => unknown {
    return (this.#get ??= this.track.bind(this))
  }

  get set(): (value: unknown) => void {
    return (this.#set ??= this.replace.bind(this))
  }

  get mod(): (fn: Modifier) => void {
    return (this.#mod ??= this.modify.bind(this))
  }

  get subscribe(): (listener: Listener, options?: SubscribeOptions) => () => void {
    return (this.#subscribe ??= subscribe.bind(undefined, this))
  }

  replace(value: unknown): void {
    this.modify(() => value)
  }

  prop(key: PropertyKey): Handle {
    return this.child(propertyKey(key))
  }

  at(path: string): Handle {
    return path.split('.').reduce<Handle>((handle, key) => handle.prop(key), this)
  }

  focus(accessor: AnyAccessor): Handle {
    let handle = accessor[SHORTCUT]?.(this) ?? this.#views?.get(accessor)
    if (!handle) (this.#views ??= new WeakMap()).set(accessor, (handle = this.view(accessor)))
    return handle
  }

  query(accessor: AnyAccessor): unknown[] {
    return this.targets().flatMap((target) => accessor.query(target))
  }
}

/** `'0'` and `0` name one property, so they must give one handle. */
export function propertyKey(key: PropertyKey): PropertyKey {
  // Letters sort after '9', which spares nearly every key the conversion.
  return typeof key === 'string' && key.charCodeAt(0) < 58 && `${+key}` === key ? +key : key
}

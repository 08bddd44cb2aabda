import { checkValue, warnIfUnreached } from '../development/switches.js'
import type { Readable } from '../types/handles.js'
import { shallowEqual } from '../values/shallow-equal.js'
import type { AnyAccessor } from './accessor-protocol.js'
import { Computation, type Equals } from './computation.js'
import { HandleTable } from './handle-table.js'
import type { Handle, Modifier } from './handle.js'
import { keyAccessor } from './key-accessor.js'

/** A computation as a read-only handle. Its parts are views. */
export class Derived extends Computation {
  #children?: HandleTable<Handle>

  child(key: unknown): Handle {
    this.#children ??= new HandleTable()
    return this.#children.find(key) ?? this.#children.hold(key, this.view(keyAccessor(key)))
  }

  view(accessor: AnyAccessor): Handle {
    return new View(this, accessor)
  }

  targets(): unknown[] {
    return [this.track()]
  }

  modify(_fn: Modifier): void {
    throw new TypeError('funlens: a computed is read-only.')
  }

  isIdle(): boolean {
    return !this.flags
  }
}

/** A handle with no path of its own. It watches its parent, runs the accessor, and compares. */
export class View extends Derived {
  declare readonly parent: Handle
  declare readonly accessor: AnyAccessor
  readonly #targets: Derived

  constructor(parent: Handle, accessor: AnyAccessor, sameTargets: Equals = shallowEqual) {
    super(() => this.targets()[0])
    this.parent = parent
    this.accessor = accessor
    this.#targets = new Derived(() => parent.query(accessor), sameTargets)
  }

  override targets(): unknown[] {
    return this.#targets.track() as unknown[]
  }

  override modify(fn: Modifier): void {
    this.parent.modify((whole) => {
      // A foreign accessor copies even when no target changes, and that must not count as a write.
      let changed: boolean | undefined
      const next = this.accessor.mod((target) => {
        const value = fn(target)
        checkValue?.(this, target, value)
        changed ||= !Object.is(value, target)
        return value
      })(whole)
      if (changed === undefined) warnIfUnreached?.(this)
      return changed ? next : whole
    })
  }
}

/**
 * A read-only value derived from others. It runs when it is read and a source has changed.
 *
 * @example
 * const open = computed(() => todos.get().filter((todo) => !todo.done).length)
 */
export function computed<T>(
  fn: () => T,
  options?: { equals?: (a: NoInfer<T>, b: NoInfer<T>) => boolean },
): Readable<T> {
  return new Derived(fn, options?.equals) as unknown as Readable<T>
}

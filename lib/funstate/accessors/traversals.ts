// Accessors of any number of a list's items.
import type { AnyAccessor } from '../graph/accessor-protocol.js'
import type { ListAccessor } from '../types/accessor.js'
import { TRAITS } from '../values/accessor-traits.js'

function traversal(name: string, test: (item: unknown, position: number) => unknown): AnyAccessor {
  return {
    query: (list) =>
      Array.isArray(list) ? (list as unknown[]).filter((item, i) => test(item, i)) : [],
    mod: (fn) => (list) => {
      if (!Array.isArray(list)) return list
      const items = list as unknown[]
      const next = items.map((item, i) => (test(item, i) ? fn(item) : item))
      const changed = next.some((item, i) => !Object.is(item, items[i]))
      return changed ? next : items
    },
    [TRAITS]: { name, many: true, place: 'member' },
  }
}

const everyItem = /* @__PURE__ */ traversal('all()', () => true)

/**
 * Every item.
 *
 * @example
 * todos.focus(all()).prop('done').set(false)
 */
export function all<A>(): ListAccessor<A> {
  return everyItem as never
}

/**
 * The items that pass a test.
 *
 * @example
 * remove(todos.focus(filter((todo) => todo.done)))
 */
export function filter<A>(test: (item: A) => unknown): ListAccessor<A> {
  return traversal('filter(…)', (item) => test(item as A)) as never
}

/**
 * The items ahead of a position.
 *
 * @example
 * steps.focus(before(3)).prop('done').set(true)
 */
export function before<A>(position: number): ListAccessor<A> {
  return traversal(`before(${position})`, (_, i) => i < position) as never
}

/**
 * The items behind a position.
 *
 * @example
 * steps.focus(after(3)).prop('done').set(false)
 */
export function after<A>(position: number): ListAccessor<A> {
  return traversal(`after(${position})`, (_, i) => i > position) as never
}

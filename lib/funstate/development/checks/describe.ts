import { TRAITS, type Traits } from '../../values/accessor-traits.js'

/** As much of a handle as a message needs. */
export interface Located {
  readonly parent?: Located
  readonly key?: unknown
  readonly id?: unknown
  readonly accessor?: { readonly [TRAITS]?: Traits }
  peek(): unknown
  raw?(): unknown
}

/** The way to a handle as a message shows it, such as `state.todos.byId(7).done`. */
export function describe({ parent, key, id, accessor }: Located): string {
  if (!parent) return 'state'
  const name = String(accessor ? (accessor[TRAITS]?.name ?? 'focus(…)') : key)
  return `${describe(parent)}.${id === undefined ? name : `byId(${JSON.stringify(id)})`}`
}

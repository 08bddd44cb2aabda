import { enableMapSet, Immer, isDraftable } from 'immer'
import { watchRecipe } from '../development/checks/recipe.js'
import { warnMissing } from '../development/switches.js'
import { handleOf } from '../graph/unwrap.js'
import type { MaybeState } from '../types/handles.js'
import type { HandleHint, Hint } from '../types/hint.js'
import type { Draft } from '../types/parts.js'

/** Our own instance, which leaves freezing to the store and the app's immer settings alone. */
let immer: Immer | undefined

/**
 * Edits a value through an immer draft. What `recipe` returns is ignored.
 *
 * @example
 * update(app.prop('todos'), (draft) => draft.sort(byDate))
 */
export function update<T extends object | null | undefined>(
  state: MaybeState<T> | Hint<HandleHint>,
  recipe: (draft: Draft<NonNullable<T>>) => void,
): void {
  const handle = handleOf(state)
  if (!immer) enableMapSet()
  const { produce } = (immer ??= new Immer({ autoFreeze: false }))
  handle.modify((value) => {
    if (value === undefined || value === null) {
      warnMissing?.(handle)
      return value
    }
    // immer would pass the value itself for a draft, and the recipe would change it in place.
    if (!isDraftable(value)) {
      throw new TypeError(
        'funlens: update() drafts plain objects, arrays, Maps, Sets and classes marked immerable. ' +
          'For this value, use set(), mod() or merge().',
      )
    }
    const edit = watchRecipe?.(handle, recipe) ?? recipe
    return produce(value, (draft) => void edit(draft as never))
  })
}

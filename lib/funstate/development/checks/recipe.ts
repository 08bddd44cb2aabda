import { current, isDraft, original } from 'immer'
import { isData } from '../../values/container.js'
import { mayBeDevelopment } from '../node-env.js'
import { describe, type Located } from './describe.js'
import { hasBeenState } from './freeze.js'
import { isAsyncFunction } from './writes.js'

type Recipe = (draft: never) => unknown

const isCollection = (value: unknown): value is object => isData(value) || value instanceof Set

/** An arrow function returns the value of its edit, which may be of no effect: these are no slips. */
function isLeftOverFromEdit(recipe: Recipe, result: object): boolean {
  const assignsWhatWasThere = recipe.length > 0 && hasBeenState(result)
  const splicesNothing = Array.isArray(result) && /\bsplice\b/.test(String(recipe))
  const assignsInLoop = Array.isArray(result) && /[\w\]]\.\w+\s*=[^=>]/.test(String(recipe))
  return isDraft(result) || assignsWhatWasThere || splicesNothing || assignsInLoop
}

/** The recipe of an `update`, with a warning if it is async, or returns a value in place of editing. */
function watchedRecipe(handle: Located, recipe: Recipe): Recipe {
  return (draft) => {
    const result = recipe(draft)
    const place = `funlens: the recipe of update(${describe(handle)})`
    if (isAsyncFunction(recipe)) {
      console.warn(`${place} is async, and its draft ends at the first await. Await first.`)
    } else if (
      isCollection(result) &&
      !isLeftOverFromEdit(recipe, result) &&
      current(draft) === original(draft)
    ) {
      console.warn(
        `${place} changed nothing, and what it returned is ignored. Edit the draft in place, or ` +
          'return the new value from mod().',
      )
    }
  }
}

/** Chosen here and not in development.ts, which would then bring immer to a host that shakes no tree. */
export const watchRecipe =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? watchedRecipe : undefined

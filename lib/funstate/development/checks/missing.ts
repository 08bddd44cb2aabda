// Warnings for a write that had nowhere to go.
import { TRAITS } from '../../values/accessor-traits.js'
import { describe, type Located } from './describe.js'

const valueOf = (handle: Located): unknown => (handle.raw ? handle.raw() : handle.peek())

/** The outermost step on the way to `handle` that has no value. */
function firstGap(handle: Located): Located {
  const { parent } = handle
  return parent && (valueOf(parent) ?? undefined) === undefined ? firstGap(parent) : handle
}

function cause(gap: Located, isRemoval: boolean): string {
  const { parent, id } = gap
  const isItem = parent && Array.isArray(valueOf(parent))
  const absence = isItem
    ? `${describe(parent)} has no ${id === undefined ? 'such item' : 'row with that id'}`
    : `${describe(gap)} is missing`
  if (isRemoval) return `${absence}. If it may be gone already, check get() first.`
  return isItem
    ? `${absence}. If it may have been removed, check get() first. To add one, use insert().`
    : `${absence}. To create what is missing, write through focus(orDefault(…)).`
}

export function warnOfMissing(handle: Located, isRemoval = false): void {
  console.warn(
    `funlens: ${isRemoval ? 'removing' : 'a write to'} ${describe(handle)} changed nothing, ` +
      `because ${cause(firstGap(handle), isRemoval)}`,
  )
}

/** Finding no target is normal for a traversal, and for anything below one. */
export function warnIfSingle(view: Located): void {
  for (let step: Located | undefined = view; step?.accessor; step = step.parent) {
    const traits = step.accessor[TRAITS]
    if (!traits || traits.many) return
  }
  warnOfMissing(view)
}

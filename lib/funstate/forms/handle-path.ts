import type { View } from '../graph/derived.js'
import type { Handle } from '../graph/handle.js'
import type { RowNode } from '../tree/keyed-index.js'
import { TRAITS } from '../values/accessor-traits.js'
import { ABSENT, isData, ownKeys, readKey } from '../values/container.js'
import type { FormCore } from './form-core.js'
import type { Path } from './paths.js'

/** A handle as a step from its parent: by an accessor, by a row's id, or by a key. */
export type Step = Handle &
  Partial<Pick<View, 'accessor' | 'parent'> & Pick<RowNode, 'index' | 'key'>>

/** Where `ABSENT` is in `marked`, which is `original` but for that. */
function findMark(marked: unknown, original: unknown): Path | undefined {
  if (marked === ABSENT) return []
  if (marked === original || !isData(marked)) return undefined
  for (const key of ownKeys(marked as object)) {
    const rest = findMark(readKey(marked, key), readKey(original, key))
    if (rest) return [key, ...rest]
  }
}

/** The keys from a handle's parent to it. An accessor that converts its value, as `viewed` does, has none. */
function keysOfStep(step: Step): Path | undefined {
  const { accessor, index } = step
  if (!accessor) {
    // Picking a row from its list updates its key, which changes when the list's order does.
    if (index?.track()) (step as RowNode).pick(index.node.raw())
    return [step.key]
  }
  if (accessor[TRAITS]?.place === 'whole') return []
  const whole = step.parent!.track()
  try {
    // An accessor cannot say where its target is, so it is made to write a mark there.
    return findMark(accessor.mod(() => ABSENT)(whole), whole)
  } catch {
    return undefined
  }
}

/**
 * The path of a handle within a form, as a dependency of the running computed. It ends above an
 * accessor that converts its value, since the schema knows only the value that is stored.
 */
export function pathOf(handle: Step, { root, top }: Pick<FormCore, 'root' | 'top'>): Path {
  let path: Path = []
  for (let step = handle; step !== root && step !== top; step = step.parent!) {
    const keys = keysOfStep(step)
    path = keys ? [...keys, ...path] : []
  }
  return path
}

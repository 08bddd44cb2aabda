import { sameData } from '../compare/same-data.js'
import { look } from '../edits/insert.js'
import { computed, Derived } from '../graph/derived.js'
import type { Handle } from '../graph/handle.js'
import type { Readable } from '../types/handles.js'
import { shallowEqual } from '../values/shallow-equal.js'
import { checkInside } from './development.js'
import { followPath } from './follow-path.js'
import type { FormCore } from './form-core.js'
import { pathOf } from './handle-path.js'
import { keyOf, nameOf, valueAt } from './paths.js'
import { isTouched, type FieldFacts } from './shown-errors.js'
import type { Field } from './types.js'

/** One array for every field without errors, so that hydration finds nothing to render again. */
const NONE: readonly string[] = []

export interface KeyedField extends Field {
  /** The key of its path. */
  readonly key: Readable<string>
}

/** Whether something is dirty. A server renders a store's first values, so there and in hydration nothing is. */
export function cleanAtFirst(isDirty: () => boolean): Readable<boolean> {
  const readable = new Derived(isDirty)
  readable.initial = () => false
  return readable as unknown as Readable<boolean>
}

/** Gives the field of each handle, the same one each time, which goes by `facts`. */
export function fieldsOf(
  form: FormCore,
  facts: Readable<FieldFacts>,
): (handle: Handle) => KeyedField {
  const fields = new WeakMap<Handle, KeyedField>()
  return (handle) => {
    checkInside?.(form, handle)
    if (!fields.has(handle)) fields.set(handle, createField(form, facts, handle))
    return fields.get(handle)!
  }
}

function createField(form: FormCore, facts: Readable<FieldFacts>, handle: Handle): KeyedField {
  const { root, marks } = form
  const path = computed(() => pathOf(handle, form), { equals: shallowEqual })
  const key = computed(() => keyOf(path.get()))
  return {
    key,
    name: computed(() => nameOf(path.get())),
    errors: computed(() => facts.get().messages.get(key.get()) ?? NONE, { equals: shallowEqual }),
    isTouched: computed(() => isTouched(facts.get().touched, path.get())),
    isDirty: cleanAtFirst(() => {
      // Reading the whole would run this for every field on each keystroke, and make each write copy it.
      handle.track()
      const values = look(root)
      const baseline = form.getBaseline()
      const original = followPath(path.get(), values, baseline)
      return !sameData(valueAt(values, path.get()), original && valueAt(baseline, original))
    }),
    touch: () =>
      marks.change((all) => [
        ...all.filter((mark) => mark.message || keyOf(mark.path) !== key.peek()),
        { path: path.peek() },
      ]),
  }
}

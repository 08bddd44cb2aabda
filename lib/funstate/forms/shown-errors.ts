import { sameData } from '../compare/same-data.js'
import { computed } from '../graph/derived.js'
import type { Readable } from '../types/handles.js'
import { shallowEqual } from '../values/shallow-equal.js'
import type { Marks } from './marks.js'
import { keyOf, keysUpFrom, nameOf, type FieldError, type Path } from './paths.js'
import type { Screen } from './screen.js'
import type { Form } from './types.js'
import type { Outcome } from './validation.js'

/** What a form's fields have to show at one moment. Both are by the key of a field's path. */
export interface FieldFacts {
  readonly messages: ReadonlyMap<string, readonly string[]>
  /** True for a field that was touched itself, and false for one that has such a field in it. */
  readonly touched: ReadonlyMap<string, boolean>
}

export interface ShownErrors {
  readonly facts: Readable<FieldFacts>
  readonly others: Form<unknown>['otherErrors']
}

/** Whether the field at `path`, one in it or one around it has been touched. */
export function isTouched(touched: FieldFacts['touched'], path: Path): boolean {
  return keysUpFrom(path).some((key, up) => (up ? touched.get(key) : touched.has(key)))
}

/** Decides which of a form's errors are shown, and by which field. */
export function shownErrors(
  outcome: Readable<Outcome>,
  marks: Marks,
  isSubmitted: Readable<boolean>,
  screen: Screen,
): ShownErrors {
  const touched = computed(() => {
    const keys = new Map<string, boolean>()
    for (const { path, message } of marks.get()) {
      if (!message) keysUpFrom(path).forEach((key, up) => keys.set(key, keys.get(key) || !up))
    }
    return keys
  })
  // Most keystrokes leave the issues as they were, and then no field is asked for its own.
  const found = computed(() => outcome.get().errors, { equals: sameErrors })
  const due = computed((): readonly FieldError[] => {
    const fromServer = marks.get().filter((mark): mark is FieldError => !!mark.message)
    if (isSubmitted.get()) return [...found.get(), ...fromServer]
    // Until something can be shown, the schema is not run.
    const keys = touched.get()
    const fromSchema = keys.size ? found.get().filter(({ path }) => isTouched(keys, path)) : []
    return [...fromSchema, ...fromServer]
  })
  return {
    facts: computed(() => {
      const messages = new Map<string, string[]>()
      for (const { path, message } of due.get()) {
        for (const key of [keyOf(path), screen.ownerOf(path) ?? keyOf(path)]) {
          const earlier = messages.get(key) ?? []
          if (!earlier.includes(message)) messages.set(key, [...earlier, message])
        }
      }
      return { messages, touched: touched.get() }
    }),
    others: computed(
      () =>
        (isSubmitted.get() ? due.get() : (marks.get() as FieldError[]))
          .filter(({ path, message }) => message && screen.ownerOf(path) === undefined)
          .map(({ path, message }) => ({ path: nameOf(path), message })),
      { equals: sameData },
    ),
  }
}

/** Quicker than `sameData`, which matters on each keystroke in a form with many errors. */
function sameErrors(a: readonly FieldError[], b: readonly FieldError[]): boolean {
  const same = ({ path, message }: FieldError, i: number): boolean =>
    message === b[i]!.message && shallowEqual(path, b[i]!.path)
  return a.length === b.length && a.every(same)
}

import { sameData } from '../compare/same-data.js'
import { computed } from '../graph/derived.js'
import { shallowEqual } from '../shallow-equal.js'
import type { Readable } from '../types/handles.js'
import type { Marks } from './marks.js'
import { keyOf, keysUpFrom, nameOf, type FieldError, type Path } from './paths.js'
import type { Screen } from './screen.js'
import type { Form } from './types.js'
import type { Outcome } from './validation.js'

export interface ShownErrors {
  /** Whether the field at a path counts as touched. Tracked. */
  readonly isTouched: (path: Path) => boolean
  /** The messages of each field that has any to show, by the key of its path. */
  readonly byField: Readable<ReadonlyMap<string, readonly string[]>>
  readonly others: Form<unknown>['otherErrors']
}

/** Decides which of a form's errors are shown, and by which field. */
export function shownErrors(
  outcome: Readable<Outcome>,
  marks: Marks,
  isSubmitted: Readable<boolean>,
  screen: Screen,
): ShownErrors {
  /** True for a field that was touched itself, and false for one that has such a field in it. */
  const touched = computed(() => {
    const keys = new Map<string, boolean>()
    for (const { path, message } of marks.get()) {
      if (!message) keysUpFrom(path).forEach((key, up) => keys.set(key, keys.get(key) || !up))
    }
    return keys
  })
  const isTouched = (path: Path): boolean => {
    const keys = touched.get()
    return keysUpFrom(path).some((key, up) => (up ? keys.get(key) : keys.has(key)))
  }
  // Most keystrokes leave the issues as they were, and then no field is asked for its own.
  const found = computed(() => outcome.get().errors, { equals: sameErrors })
  const due = computed((): readonly FieldError[] => {
    const fromServer = marks.get().filter((mark): mark is FieldError => !!mark.message)
    if (isSubmitted.get()) return [...found.get(), ...fromServer]
    // Until something can be shown, the schema is not run.
    const fromSchema = touched.get().size ? found.get().filter(({ path }) => isTouched(path)) : []
    return [...fromSchema, ...fromServer]
  })
  return {
    isTouched,
    byField: computed(() => {
      const messages = new Map<string, string[]>()
      for (const { path, message } of due.get()) {
        for (const key of [keyOf(path), screen.ownerOf(path) ?? keyOf(path)]) {
          const earlier = messages.get(key) ?? []
          if (!earlier.includes(message)) messages.set(key, [...earlier, message])
        }
      }
      return messages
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

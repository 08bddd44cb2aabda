// The checks that only a development build makes. A bundler drops them from any other.
import { sameData } from '../compare/same-data.js'
import { mayBeDevelopment } from '../development/node-env.js'
import type { Handle } from '../graph/handle.js'
import { TRAITS } from '../values/accessor-traits.js'
import type { AnyOptions, FormCore } from './form-core.js'
import type { Step } from './handle-path.js'

function refuseOptions({ schema, onSubmit }: AnyOptions): void {
  if (schema !== undefined && !('~standard' in Object(schema))) {
    throw new TypeError(
      'funlens: the schema of a form is a Standard Schema, such as one from Zod 3.24 or later, ' +
        'or from Valibot 1. Pass the schema itself, with no resolver around it.',
    )
  }
  if (onSubmit !== undefined && typeof onSubmit !== 'function') {
    throw new TypeError(`funlens: the onSubmit of a form is a function, not ${typeof onSubmit}.`)
  }
}

function refuseOutsider({ top }: FormCore, handle: Step | undefined): void {
  while (handle && handle !== top) handle = handle.parent
  if (handle) return
  throw new TypeError(
    'funlens: this handle is no part of the form. Focus it from form.state, as in ' +
      "form.field(form.state.prop('email')).",
  )
}

function refuseEvent(values: unknown): void {
  if (typeof (values as Partial<Event> | undefined)?.preventDefault !== 'function') return
  throw new TypeError(
    "funlens: reset() was given an event, which would become the form's values. " +
      'Write onClick={() => form.reset()}.',
  )
}

/** A submit that fails with nothing to show for it looks like a button that is broken. */
function warnOfUnseen({ screen, shown }: FormCore): void {
  const others = shown.others.peek()
  if (!others.length || !screen.fields.size || (shown.others as unknown as Handle).subs) return
  const issues = others.map(({ path, message }) => `${path || 'the form'}: ${message}`)
  console.warn(
    `funlens: a submit failed on issues that no field on the screen shows (${issues.join('; ')}). ` +
      'Render useValue(form.otherErrors), or a field for each.',
  )
}

/** Two handles that one inline `focus(accessor(…))` has made, in two renders. */
function isSameFocus(a: Step | undefined, b: Step | undefined): boolean {
  if (a === b) return true
  const nameOf = (step?: Step): unknown => step?.accessor && (step.accessor[TRAITS]?.name ?? '')
  return nameOf(a) !== undefined && nameOf(a) === nameOf(b) && isSameFocus(a!.parent, b!.parent)
}

/** Another handle gives another form, so one that each render makes anew would lose every error. */
function warnOfNewHandle(previous: Handle, next: Handle): void {
  if (previous === next || !isSameFocus(previous, next)) return
  if (!sameData(previous.peek(), next.peek())) return
  console.warn(
    'funlens: useForm() was given a new handle on the same values, and has lost its errors and its ' +
      'baseline. Make an accessor such as pick(…) outside the component, or in a useMemo.',
  )
}

export const warnIfRefocused =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? warnOfNewHandle : undefined
export const checkOptions =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? refuseOptions : undefined
export const checkInside =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? refuseOutsider : undefined
export const checkValues =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? refuseEvent : undefined
export const warnIfUnseen =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? warnOfUnseen : undefined

import type { ActionStatus } from '../stores/calls.js'
import type { FunState, Readable } from '../types/handles.js'
import type { Issue, StandardSchema } from '../types/standard-schema.js'

/**
 * Any handle to which a `T` can be written, whether its field is required, optional, nullable or
 * in a row that may be gone.
 *
 * @example
 * function Text({ state }: { state: FieldState<string> }) {}
 */
export interface FieldState<T> extends Readable<T | null | undefined> {
  readonly set: (value: T) => void
}

/** What is wrong, and where. The path is a list of keys, or a name such as `'lines.0.quantity'`. */
export interface FormIssue {
  readonly message: string
  readonly path?: string | Issue['path'] | null
}

/** What a form knows about one part of its values. */
export interface Field {
  /** The path from the form, with dots, as an input's `name` has it. */
  readonly name: Readable<string>
  /** The messages to show. A schema's appear once the field is touched or the form is submitted. */
  readonly errors: Readable<readonly string[]>
  /** Whether it, a field in it or a group around it has been touched. */
  readonly isTouched: Readable<boolean>
  /** Whether it differs from what `reset()` would put back. */
  readonly isDirty: Readable<boolean>
  readonly touch: () => void
}

/** A form's values, errors and actions. All of its functions work detached. */
export interface Form<Values, State = FunState<Values>> {
  /** The values, which need not be valid. */
  readonly state: State
  /** The field of `state`, or of any handle that was focused from it. */
  readonly field: (handle: Readable<unknown>) => Field
  /** Checks the values, and calls `onSubmit` if they pass. One runs at a time. */
  readonly submit: (event?: unknown) => Promise<void>
  /** Goes back to the baseline, after making `values` the baseline if they are given. */
  readonly reset: (values?: Values) => void
  /** Shows a server's issues, in place of its earlier ones. Each lasts until its field is edited. */
  readonly setErrors: (issues: readonly FormIssue[]) => void
  /** Whether the schema has accepted the present values, and none of a server's issues stands. */
  readonly isValid: Readable<boolean>
  /** Whether an async schema has yet to answer for the present values. */
  readonly isValidating: Readable<boolean>
  readonly isDirty: Readable<boolean>
  /** `pending` during a submit; after that, how it ended. */
  readonly status: Readable<ActionStatus>
  /** The issues of a submit or a server that no field on the screen shows. */
  readonly otherErrors: Readable<readonly { readonly path: string; readonly message: string }[]>
  /** Stops following the store, and calls off a submit that is still being checked. */
  readonly dispose: () => void
}

export interface FormOptions<Values, Output = Values> {
  /** A Standard Schema, sync or async, such as one from Zod or Valibot. */
  schema?: StandardSchema<unknown, Output> | undefined
  /** Given the schema's output. The submit is pending until what it returns has settled. */
  onSubmit?: ((values: Output, form: Omit<Form<Values>, 'state'>) => unknown) | undefined
  /** The baseline for `isDirty` and `reset()`. Without it, that is what the handle holds now. */
  initial?: Values | undefined
}

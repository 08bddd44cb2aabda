import { useId, useMemo } from 'react'
import { handleOf } from '../../graph/unwrap.js'
import { formFields } from '../../react/bindings/form-fields.js'
import { useCommitEffect } from '../../react/environment.js'
import { useFunState } from '../../react/use-fun-state.js'
import { useValue } from '../../react/use-value.js'
import type { Readable } from '../../types/handles.js'
import { ownerOf } from '../owners.js'
import type { ShownField } from '../screen.js'

/** A field as it is in one render. */
export interface RenderedField<State> {
  /** The handle, with a `get()` that is safe in render. */
  readonly state: State
  /** The first of `errors`. */
  readonly error: string | undefined
  readonly errors: readonly string[]
  readonly isTouched: boolean
  readonly isDirty: boolean
  /** For the input, after the props that bind its value. */
  readonly props: {
    readonly name: string
    readonly onBlur: () => void
    readonly 'aria-invalid': boolean
    readonly 'aria-describedby': string | undefined
    readonly 'aria-description': string | undefined
    /** A failed submit finds the input by this. */
    readonly 'data-field': string
  }
  /** For the element that holds the message, which a screen reader then announces. */
  readonly errorProps: { readonly id: string; readonly role: 'alert' }
  /** For an input that is not in the DOM, as on React Native, so that a failed submit can focus it. */
  readonly ref: (input: { focus?(): void } | null) => void
}

function readErrors(field: ShownField, errors: readonly string[]): readonly string[] {
  field.showsErrors = true
  return errors
}

/**
 * The field of a handle, in the form that the handle is a part of. The component renders when the
 * field's value, errors, touch or name change.
 *
 * @example
 * const field = useField(state)
 * return <><input {...bindValue(field.state)} {...field.props} />{field.error}</>
 */
export function useField<State extends Readable<unknown>>(handle: State): RenderedField<State> {
  const state = useFunState(handle)
  formFields.add(state)
  const id = useId()
  const [form, field, key, name, errors, isTouched, isDirty] = useValue(() => {
    const own = handleOf(handle)
    const form = ownerOf(own)
    if (!form) throw new TypeError('funlens: useField() needs a handle focused from form.state.')
    const field = form.renderedField(own)
    const { key, name, errors, isTouched, isDirty } = field
    return [
      form,
      field,
      key.get(),
      name.get(),
      errors.get(),
      isTouched.get(),
      isDirty.get(),
    ] as const
  })
  const [shown, ref] = useMemo(() => {
    const shown: ShownField = { id }
    return [shown, (input: ShownField['input']) => void (shown.input = input)] as const
  }, [id])
  useCommitEffect(() => form.screen.show(key, shown), [form, key, shown])
  const [error] = errors
  return {
    state,
    get error() {
      return readErrors(shown, errors)[0]
    },
    get errors() {
      return readErrors(shown, errors)
    },
    isTouched,
    isDirty,
    props: {
      name,
      onBlur: field.touch,
      'aria-invalid': !!error,
      'aria-describedby': error && id,
      // A screen reader falls back on this where no element has been given `errorProps`.
      'aria-description': error,
      'data-field': id,
    },
    errorProps: { id, role: 'alert' },
    ref,
  }
}

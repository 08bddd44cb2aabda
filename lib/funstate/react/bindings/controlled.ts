// Props for controlled fields. They are no hooks: the component has to render when the state
// changes, as it does with a handle from `useFunState`, `For` or `Show`.
import type { HandleHint, Hint } from '../../internal.js'
import { checkBinding, checkField } from '../development.js'
import { keepThroughResets } from './form-reset.js'

/** As much of a change event as a binding reads, so that it fits any component that has one. */
export interface Changed<Field> {
  readonly target: Field
}

/**
 * A handle that gives a `T` and takes what a field holds. A union of handles fits too, such as those on
 * a required, an optional and a row's field, which no one `FunState<T>` would.
 */
interface Bindable<T> {
  readonly get: () => T | undefined
  readonly set: (value: NoInfer<NonNullable<T>>) => void
}

/** A handle that takes a `T`, whatever else it may give. A form's `FieldState<T>` is one. */
export interface Writable<T, Held = unknown> {
  readonly get: () => Held
  peek(): Held
  readonly set: (value: T) => void
}

interface ValueProps<T> {
  value: NonNullable<T> | ''
  onChange: (event: Changed<{ readonly value: string }>) => void
}

interface CheckedProps {
  checked: boolean
  onChange: (event: Changed<{ readonly checked: boolean }>) => void
}

interface RadioProps {
  checked: boolean
  value?: string
  onChange: () => void
}

function valueOf(field: { readonly value: string }): string | string[] {
  const { type, selectedOptions } = field as HTMLSelectElement
  return type === 'select-multiple'
    ? Array.from(selectedOptions, ({ value }) => value)
    : field.value
}

/** The change handler of a binding, which calls `write` with the field. */
function onChange<Field>(
  state: object,
  write: (field: Field) => void,
): (event?: Changed<Field>) => void {
  keepThroughResets()
  return (event) => {
    const field = event?.target
    keepThroughResets(field as object | undefined)
    checkField?.(state, field)
    write(field as Field)
  }
}

/**
 * Props for a text input, a textarea or a select. For `<select multiple>`, the state is a list.
 *
 * @example
 * <input {...bindValue(form.prop('name'))} />
 */
export function bindValue<T extends string | readonly string[] | null | undefined>(
  state:
    | Bindable<T>
    | Hint<'pass a writable handle on text. For a number use bindNumber, and for a boolean bindChecked'>,
): ValueProps<T> {
  const handle = state as Bindable<T>
  checkBinding?.(handle, 'bindValue()')
  return {
    value: handle.get() ?? '',
    onChange: onChange(handle, (field) => handle.set(valueOf(field) as NonNullable<T>)),
  }
}

/**
 * Props for a checkbox.
 *
 * @example
 * <input type="checkbox" {...bindChecked(todo.prop('done'))} />
 */
export function bindChecked<T extends boolean | null | undefined>(
  state:
    | Bindable<T>
    | Hint<'pass a writable handle on a boolean. For one of several options use bindRadio'>,
): CheckedProps {
  const handle = state as Bindable<T>
  checkBinding?.(handle, 'bindChecked()')
  return {
    checked: !!handle.get(),
    onChange: onChange(handle, (field) => handle.set(field.checked as NonNullable<T>)),
  }
}

/**
 * Props for the radio button that stands for `option`, which can be of any type.
 *
 * @example
 * <input type="radio" name="size" {...bindRadio(order.prop('size'), 'large')} />
 */
export function bindRadio<T>(
  state: Writable<T> | Hint<HandleHint>,
  option: NoInfer<T>,
): RadioProps {
  const handle = state as Writable<T>
  checkBinding?.(handle, 'bindRadio()')
  const isText = ['string', 'number', 'boolean'].includes(typeof option)
  return {
    checked: Object.is(handle.get(), option),
    // What a form submits for it.
    ...(isText && { value: String(option) }),
    onChange: onChange(handle, () => handle.set(option)),
  }
}

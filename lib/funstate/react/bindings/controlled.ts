// Props for controlled fields. They are no hooks: the component has to render when the state
// changes, as it does with a handle from `useFunState`, `For` or `Show`.
import type { MaybeState } from '../../index.js'

/** As much of a change event as a binding reads, so that it fits any component that has one. */
export interface Changed<Field> {
  readonly target: Field
}

interface ValueProps<T> {
  value: NonNullable<T> | ''
  onChange: (event: Changed<{ readonly value: string }>) => void
}

interface CheckedProps {
  checked: boolean
  onChange: (event: Changed<{ readonly checked: boolean }>) => void
}

function valueOf(field: { readonly value: string }): string | string[] {
  const { type, selectedOptions } = field as HTMLSelectElement
  return type === 'select-multiple'
    ? Array.from(selectedOptions, ({ value }) => value)
    : field.value
}

/**
 * Props for a text input, a textarea or a select. For `<select multiple>`, the state is a list.
 *
 * @example
 * <input {...bindValue(form.prop('name'))} />
 */
export function bindValue<T extends string | readonly string[] | null | undefined>(
  state: MaybeState<T>,
): ValueProps<T> {
  return { value: state.get() ?? '', onChange: ({ target }) => state.set(valueOf(target) as T) }
}

/**
 * Props for a checkbox.
 *
 * @example
 * <input type="checkbox" {...bindChecked(todo.prop('done'))} />
 */
export function bindChecked<T extends boolean | null | undefined>(
  state: MaybeState<T>,
): CheckedProps {
  return { checked: !!state.get(), onChange: ({ target }) => state.set(target.checked as T) }
}

/**
 * Props for the radio button that stands for `option`, which can be of any type.
 *
 * @example
 * <input type="radio" name="size" {...bindRadio(order.prop('size'), 'large')} />
 */
export function bindRadio<T>(
  state: MaybeState<T>,
  option: NoInfer<T>,
): { checked: boolean; value?: string; onChange: () => void } {
  const isText = ['string', 'number', 'boolean'].includes(typeof option)
  return {
    checked: Object.is(state.get(), option),
    // What a form submits for it.
    ...(isText && { value: String(option) }),
    onChange: () => state.set(option),
  }
}

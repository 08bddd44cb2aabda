import type { FieldState } from 'funlens/forms'
import { useField } from 'funlens/forms/react'
import { bindChecked, bindNumber, bindRadio, bindValue } from 'funlens/react'

interface Props<T> {
  label: string
  state: FieldState<T>
}

export function Text({ label, state }: Props<string>) {
  const field = useField(state)
  return (
    <p>
      <label>
        {label} <input {...bindValue(field.state)} {...field.props} />
      </label>
      <span {...field.errorProps}>{field.error}</span>
    </p>
  )
}

/** Its message has no `errorProps`, and must describe the input all the same. */
export function Amount({ label, state }: Props<number>) {
  const field = useField(state)
  return (
    <p>
      <label>
        {label} <input type="number" {...bindNumber(field.state)} {...field.props} />
      </label>
      <span>{field.error}</span>
    </p>
  )
}

export function Check({ label, state }: Props<boolean>) {
  const field = useField(state)
  return (
    <p>
      <label>
        <input type="checkbox" {...bindChecked(field.state)} {...field.props} /> {label}
      </label>
      <span {...field.errorProps}>{field.error}</span>
    </p>
  )
}

export function Choice<T extends string>({ label, state, of }: Props<T> & { of: NoInfer<T>[] }) {
  const field = useField(state)
  return (
    <fieldset>
      <legend>{label}</legend>
      {of.map((option) => (
        <label key={option}>
          <input type="radio" {...bindRadio(field.state, option)} {...field.props} /> {option}
        </label>
      ))}
      <span {...field.errorProps}>{field.error}</span>
    </fieldset>
  )
}

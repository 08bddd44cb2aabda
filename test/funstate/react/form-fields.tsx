import { useField } from 'funlens/forms/react'
import { bindValue, useValue } from 'funlens/react'

export function Text({ state, label, log = undefined, ...props }) {
  const field = useField(state)
  log?.note(label)
  return (
    <p>
      <input aria-label={label} {...bindValue(field.state)} {...field.props} {...props} />
      <span {...field.errorProps}>{field.error}</span>
    </p>
  )
}

/** A list whose items have no ids, so they go by position. */
export function Texts({ list, label }) {
  const length = useValue(list, (items) => items.length)
  return Array.from({ length }, (_, i) => (
    <Text key={i} state={list.prop(i)} label={`${label} ${i}`} />
  ))
}

export function OtherErrors({ form }) {
  const errors = useValue(form.otherErrors)
  return <output>{errors.map(({ path, message }) => `${path}: ${message}`).join()}</output>
}

/** The message under each input that has one, by the input's label. */
export const messages = () =>
  Object.fromEntries(
    [...document.querySelectorAll('[aria-invalid=true]')].map((input) => [
      input.getAttribute('aria-label'),
      document.getElementById(input.getAttribute('aria-describedby')).textContent,
    ]),
  )

export const focused = () => document.activeElement.getAttribute('aria-label')

// Uncontrolled inputs, its fastest way: a key press renders nothing unless an error changes.
import { useFormState } from 'react-hook-form'
import { exposeWith, type TextProps } from './hook-form.js'

exposeWith(function Text({ name, control }: TextProps) {
  const { errors } = useFormState({ control, name, exact: true })
  return (
    <>
      <input {...control.register(name)} aria-invalid={!!errors[name]} />
      <span>{errors[name]?.message}</span>
    </>
  )
})

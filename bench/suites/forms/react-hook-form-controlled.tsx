// Controlled inputs, as its docs advise for component libraries and React Native.
import { useController } from 'react-hook-form'
import { exposeWith, type TextProps } from './hook-form.js'

exposeWith(function Text({ name, control }: TextProps) {
  const { field, fieldState } = useController({ control, name })
  return (
    <>
      <input {...field} aria-invalid={fieldState.invalid} />
      <span>{fieldState.error?.message}</span>
    </>
  )
})

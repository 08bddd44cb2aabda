// Uncontrolled inputs, and a subscription for each field's error, so that the form does not render.
import { zodResolver } from '@hookform/resolvers/zod'
import { useForm, useFormState, type Control } from 'react-hook-form'
import { expose, type Schema, type Values } from './works.js'

function Text({ name, control }: { name: string; control: Control<Values> }) {
  const { errors } = useFormState({ control, name, exact: true })
  return (
    <>
      <input {...control.register(name)} aria-invalid={!!errors[name]} />
      <span>{errors[name]?.message}</span>
    </>
  )
}

function Form({ initial, schema }: { initial: Values; schema: Schema }) {
  const { control, handleSubmit } = useForm({
    defaultValues: initial,
    resolver: zodResolver(schema),
  })
  return (
    <form onSubmit={handleSubmit(() => {})}>
      {Object.keys(initial).map((name) => (
        <Text key={name} name={name} control={control} />
      ))}
    </form>
  )
}

expose((initial, schema) => <Form initial={initial} schema={schema} />)

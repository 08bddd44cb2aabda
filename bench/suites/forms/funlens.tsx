import type { FieldState } from 'funlens/forms'
import { useField, useForm } from 'funlens/forms/react'
import { bindValue } from 'funlens/react'
import { expose, type Schema, type Values } from './works.js'

function Text({ state }: { state: FieldState<string> }) {
  const field = useField(state)
  return (
    <>
      <input {...bindValue(field.state)} {...field.props} />
      <span>{field.error}</span>
    </>
  )
}

function Form({ initial, schema }: { initial: Values; schema: Schema }) {
  const form = useForm({ initial, schema, onSubmit() {} })
  return (
    <form onSubmit={form.submit}>
      {Object.keys(initial).map((name) => (
        <Text key={name} state={form.state.prop(name)} />
      ))}
    </form>
  )
}

expose((initial, schema) => <Form initial={initial} schema={schema} />)

import { zodResolver } from '@hookform/resolvers/zod'
import type { ComponentType } from 'react'
import { useForm, type Control } from 'react-hook-form'
import { expose, type Schema, type Values } from './works.js'

export interface TextProps {
  name: string
  control: Control<Values>
}

/** A form of react-hook-form's, in which only `Text` subscribes, so that the form does not render. */
export function exposeWith(Text: ComponentType<TextProps>): void {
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
}

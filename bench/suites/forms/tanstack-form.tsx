import { revalidateLogic, useForm } from '@tanstack/react-form'
import { expose, type Schema, type Values } from './works.js'

function Form({ initial, schema }: { initial: Values; schema: Schema }) {
  const form = useForm({
    defaultValues: initial,
    validationLogic: revalidateLogic(),
    validators: { onDynamic: schema },
  })
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault()
        void form.handleSubmit()
      }}
    >
      {Object.keys(initial).map((name) => (
        <form.Field key={name} name={name}>
          {({ state, handleChange, handleBlur }) => (
            <>
              <input
                name={name}
                value={state.value}
                onChange={(event) => handleChange(event.target.value)}
                onBlur={handleBlur}
                aria-invalid={!state.meta.isValid}
              />
              <span>{state.meta.errors[0]?.message}</span>
            </>
          )}
        </form.Field>
      ))}
    </form>
  )
}

expose((initial, schema) => <Form initial={initial} schema={schema} />)

import { useEffect, useMemo, useState } from 'react'
import { handleOf } from '../../graph/unwrap.js'
import { storeOf } from '../../react/use-local-state.js'
import { useReadable } from '../../react/use-readable.js'
import type { FunState } from '../../types/handles.js'
import type { StandardSchema } from '../../types/standard-schema.js'
import { createForm } from '../create-form.js'
import type { AnyOptions } from '../form-core.js'
import type { Form, FormOptions } from '../types.js'
import { useHandleCheck } from './development.js'

/** The values of a form need every key that its schema needs, though what they hold may be invalid. */
type Unfinished<Input> = unknown extends Input ? unknown : { [Key in keyof Input]: unknown }

type Submitting<Values, Output> = Pick<FormOptions<NoInfer<Values>, NoInfer<Output>>, 'onSubmit'>

/**
 * A form that lives as long as the component, and does not render it. Its values have the type of
 * the schema's input.
 *
 * @example
 * const form = useForm({ initial: { email: '' }, schema, onSubmit: (values) => signUp(values) })
 * return <form onSubmit={form.submit}><Text state={form.state.prop('email')} /></form>
 */
export function useForm<Input, Output>(
  options: Submitting<Input, Output> & {
    initial: NoInfer<Input> | (() => NoInfer<Input>)
    schema: StandardSchema<Input, Output>
    state?: never
  },
): Form<Input>
/** A form whose values are at a handle. Another handle gives another form. */
export function useForm<
  Values extends Unfinished<Input> | null | undefined,
  Missing extends undefined = never,
  Input = unknown,
  Output = Values,
>(
  options: FormOptions<NoInfer<Values>, Output> & {
    state: FunState<Values, Missing>
    schema?: StandardSchema<Input, Output>
  },
): Form<Values, FunState<Values, Missing>>
/** A form with no schema, or one that starts from what its schema's type refuses, such as no choice. */
export function useForm<Values extends Unfinished<Input>, Input = unknown, Output = Values>(
  options: Submitting<Values, Output> & {
    initial: Values | (() => Values)
    schema?: StandardSchema<Input, Output>
    state?: never
  },
): Form<Values>
export function useForm(options: AnyOptions & { state?: object }): Form<unknown> {
  const [own] = useState(() => storeOf(options.initial))
  const root = handleOf(options.state ?? own)
  useHandleCheck?.(root)
  const schema = useReadable(options.schema)
  const latest = useReadable(options)
  const form = useMemo(
    () =>
      createForm(root as unknown as FunState<unknown>, {
        initial: options.state ? options.initial : handleOf(own).initial(),
        get schema() {
          return schema.get()
        },
        get onSubmit() {
          return latest.peek().onSubmit
        },
      }),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- as in useState, only the first `initial` counts
    [root],
  )
  useEffect(() => form.dispose, [form])
  return form
}

import { byId, funState, insert, narrow, type FunState } from 'funlens'
import { createForm, type FieldState, type Form } from 'funlens/forms'
import { useField, useForm } from 'funlens/forms/react'
import { bindChecked, bindNumber, bindRadio, bindValue, For } from 'funlens/react'
import * as v from 'valibot'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'

function Text({ state }: { state: FieldState<string> }) {
  const field = useField(state)
  return (
    <>
      <input {...bindValue(field.state)} {...field.props} ref={field.ref} />
      <p {...field.errorProps}>{field.error}</p>
    </>
  )
}

function Check({ state }: { state: FieldState<boolean> }) {
  const field = useField(state)
  return <input {...bindChecked(field.state)} {...field.props} />
}

function Amount({ state }: { state: FieldState<number> }) {
  const field = useField(state)
  return <input {...bindNumber(field.state)} {...field.props} />
}

function Choice<T extends string>({ state, of }: { state: FieldState<T>; of: T[] }) {
  const field = useField(state)
  return of.map((it) => <input key={it} {...bindRadio(field.state, it)} {...field.props} />)
}

const schema = z.object({
  name: z.string(),
  age: z.string().transform(Number),
  nickname: z.string().optional(),
  note: z.string().nullable(),
  company: z.object({ name: z.string(), size: z.number() }).optional(),
  isAdult: z.boolean().optional(),
  plan: z.enum(['free', 'paid']),
  tags: z.array(z.string()),
  lines: z.array(z.object({ id: z.number(), text: z.string() })),
  pay: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('card'), number: z.string() }),
    z.object({ kind: z.literal('cash') }),
  ]),
})

export function TypedByItsSchema() {
  const form = useForm({
    initial: {
      name: '',
      age: '',
      note: null,
      plan: 'free',
      tags: [],
      lines: [],
      pay: { kind: 'cash' },
    },
    schema,
    onSubmit(values, form) {
      expectTypeOf(values).toEqualTypeOf<z.output<typeof schema>>()
      form.setErrors(schema.safeParse(values).error?.issues ?? [{ path: 'name', message: 'Taken' }])
      form.reset({ ...values, age: '' })
    },
  })
  expectTypeOf(form).toEqualTypeOf<Form<z.input<typeof schema>>>()
  const { state } = form
  insert(state.prop('tags'), '')
  return (
    <form onSubmit={form.submit} action={form.submit}>
      <Text state={state.prop('name')} />
      <Text state={state.prop('nickname')} />
      <Text state={state.prop('note')} />
      <Text state={state.at('company.name')} />
      <Text state={state.prop('tags').prop(0)} />
      <Text state={state.prop('lines').focus(byId(1)).prop('text')} />
      <For each={state.prop('lines')}>{(line) => <Text state={line.prop('text')} />}</For>
      <Text
        state={state
          .prop('pay')
          .focus(narrow((pay): pay is { kind: 'card'; number: string } => pay.kind === 'card'))
          .prop('number')}
      />
      <Check state={state.prop('isAdult')} />
      <Amount state={state.at('company.size')} />
      <Choice state={state.prop('plan')} of={['free', 'paid']} />
      {/* @ts-expect-error -- a number is no text */}
      <Text state={state.at('company.size')} />
      {/* @ts-expect-error -- any text would not be a plan */}
      <Text state={state.prop('plan')} />
      {/* @ts-expect-error -- it cannot be written */}
      <Text state={form.status} />
    </form>
  )
}

export function TypedByItsFirstValues() {
  const terms = v.object({ agreed: v.literal(true), age: v.number() })
  const form = useForm({
    initial: { agreed: false, age: undefined as number | undefined },
    schema: terms,
    onSubmit: (values) => expectTypeOf(values).toEqualTypeOf<{ agreed: true; age: number }>(),
  })
  expectTypeOf(form.state).toEqualTypeOf<FunState<{ agreed: boolean; age: number | undefined }>>()

  // @ts-expect-error -- a key of the schema is misspelt
  useForm({ initial: { agred: false, age: 0 }, schema: terms })

  const bare = useForm({
    initial: () => ({ name: '' }),
    onSubmit: (values) => expectTypeOf(values).toEqualTypeOf<{ name: string }>(),
  })
  expectTypeOf(bare.state).toEqualTypeOf<FunState<{ name: string }>>()
}

export function OnAHandle() {
  type User = { id: number; name: string }
  const row = funState<User[]>([]).focus(byId(1))
  const name = z.object({ name: z.string().transform((text) => text.length) })
  const forms = [
    createForm(row, { schema: name, onSubmit: (values) => expectTypeOf(values.name).toBeNumber() }),
    useForm({ state: row, schema: name, onSubmit: ({ name }) => expectTypeOf(name).toBeNumber() }),
    useForm({ state: row, onSubmit: (user) => expectTypeOf(user).toEqualTypeOf<User>() }),
  ] as const
  expectTypeOf(forms[0].state).toEqualTypeOf<typeof row>()
  expectTypeOf(forms[1].state).toEqualTypeOf<typeof row>()
  // @ts-expect-error -- the schema is of other values
  useForm({ state: row, schema: z.object({ title: z.string() }) })
  // @ts-expect-error -- the baseline is a whole row
  forms[2].reset({ name: '' })
}

import { insert, move, type FunState } from 'funlens'
import { useForm } from 'funlens/forms/react'
import { useValue } from 'funlens/react'
import { useState } from 'react'
import { Amount, Check, Choice, Text } from './fields'
import { schema } from './schemas'

const initial = {
  name: '',
  seats: 1,
  plan: undefined as 'free' | 'paid' | undefined,
  guests: [''],
  agreed: false,
}

function Guests({ guests }: { guests: FunState<string[]> }) {
  const length = useValue(guests, (all) => all.length)
  return (
    <>
      {Array.from({ length }, (_, i) => (
        <Text key={i} label={`Guest ${i + 1}`} state={guests.prop(i)} />
      ))}
      <button type="button" onClick={() => insert(guests, '')}>
        Add a guest
      </button>
      <button type="button" onClick={() => move(guests.prop(0), guests)}>
        Move the first to the end
      </button>
    </>
  )
}

export default function App() {
  const [sent, setSent] = useState<unknown>()
  const hasAction = location.search.includes('action')
  const form = useForm({ initial, schema, onSubmit: hasAction ? undefined : setSent })
  const { state } = form
  return (
    <main>
      <h1>Book a table</h1>
      <form
        noValidate
        onSubmit={form.submit}
        action={hasAction ? (data) => setSent(Object.fromEntries(data)) : undefined}
      >
        <Text label="Name" state={state.prop('name')} />
        <Amount label="Seats" state={state.prop('seats')} />
        <Choice label="Plan" state={state.prop('plan')} of={['free', 'paid']} />
        <Guests guests={state.prop('guests')} />
        <Check label="I agree" state={state.prop('agreed')} />
        <button>Book</button>
      </form>
      <output>{JSON.stringify(sent)}</output>
    </main>
  )
}

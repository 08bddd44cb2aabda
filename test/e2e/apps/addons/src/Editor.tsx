import { byId, type FunState } from 'funlens'
import { useValue } from 'funlens/react'
import type { Notes } from './notes.ts'

function Field({ text, label }: { text: FunState<string, undefined>; label: string }) {
  const value = useValue(text)
  return (
    <input aria-label={label} value={value} onChange={({ target }) => text.set(target.value)} />
  )
}

export function Editor({ state, add }: { state: FunState<Notes>; add: (text: string) => void }) {
  const rows = state.prop('rows')
  const ids = useValue(rows, (all) => all.map(({ id }) => id))
  return (
    <main>
      <Field text={state.prop('title')} label="title" />
      <button onClick={() => add(state.prop('title').get())}>Add</button>
      {ids.map((id) => (
        <p key={id}>
          <Field text={rows.focus(byId(id)).prop('text')} label="row" />
        </p>
      ))}
    </main>
  )
}

'use client'

import { bindValue, For, StoreProvider, useFunState, useStore, useValue } from 'funlens/react'
import type { ReactNode } from 'react'
import { sessionStore } from '../stores/session'

export function SessionProvider({ user, children }: { user: string; children: ReactNode }) {
  return (
    <StoreProvider
      store={sessionStore}
      initial={{ notes: [{ id: 1, text: `by ${user}` }] }}
      sync={{ user }}
    >
      {children}
    </StoreProvider>
  )
}

export function Greeting({ id }: { id: string }) {
  const { state } = useStore(sessionStore)
  return <p id={id}>{useValue(state, ({ user, theme }) => `${user} in ${theme}`)}</p>
}

export function Notes() {
  const { state, actions } = useStore(sessionStore)
  const draft = useFunState('')
  return (
    <>
      <ul>
        <For each={state.prop('notes')}>{(note) => <li>{note.get().text}</li>}</For>
      </ul>
      <input {...bindValue(draft)} />
      <button onClick={() => actions.note(draft.get())}>Add</button>
      <button onClick={() => state.prop('theme').set('dark')}>Dark</button>
    </>
  )
}

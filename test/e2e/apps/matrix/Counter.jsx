'use client'

import { useStore } from 'funlens/react'
import { useEffect, useState } from 'react'
import { emitEvent, useEventListener } from './events'
import { useCount } from './hooks/useCount'
import { i18n, useTranslator } from './i18n'
import { todosStore } from './stores/todos'

/** Uses everything that the CLI added. It is both JavaScript and TypeScript. */
export default function Counter() {
  const { value: count, state } = useCount()
  const store = useStore(todosStore)
  const { t, d } = useTranslator()
  const [saved, setSaved] = useState('nothing')
  useEventListener('saved', ({ id }) => setSaved(id))
  useEffect(() => document.body.setAttribute('data-hydrated', ''), [])
  return (
    <main>
      <p id="count">{t(d.todos.count, { count })}</p>
      <p id="saved">{saved}</p>
      <p id="instance">{store === todosStore.shared ? 'shared' : 'provided'}</p>
      <button onClick={() => state.set(count + 1)}>Add</button>
      <button onClick={() => store.addons.history.undo()}>Undo</button>
      <button onClick={() => void emitEvent('saved', { id: 'a' })}>Save</button>
      <button onClick={() => void i18n.setLocale('de')}>Deutsch</button>
    </main>
  )
}

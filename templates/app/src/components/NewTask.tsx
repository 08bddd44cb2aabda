import { bindValue, useFunState, useStore } from 'funlens/react'
import type { SyntheticEvent } from 'react'
import { useTranslator } from '../i18n/index.ts'
import { tasksStore } from '../stores/tasks.ts'

export function NewTask() {
  const { t, d } = useTranslator('new')
  const { actions } = useStore(tasksStore)
  const draft = useFunState('')

  function submit(event: SyntheticEvent) {
    event.preventDefault()
    actions.add(draft.get())
    draft.set('')
  }

  return (
    <form onSubmit={submit}>
      <input aria-label={t(d.label)} placeholder={t(d.label)} {...bindValue(draft)} />
      <button>{t(d.add)}</button>
    </form>
  )
}

import { useStore, useValue } from 'funlens/react'
import { useTranslator } from '../i18n/index.ts'
import { tasksStore } from '../stores/tasks.ts'

// The storage is blocked or full, or a newer release has taken it over. After any other error, saves go on.
const unsaved = ['read', 'write', 'newer']

export function SaveNotice() {
  const { t, d } = useTranslator()
  const { saved } = useStore(tasksStore).addons
  const error = useValue(saved.error)
  if (!error || !unsaved.includes(error.reason)) return null

  return (
    <div className="notice" role="alert">
      <p>{t(d.save.failed)}</p>
      <button type="button" onClick={() => void saved.flush()}>
        {t(d.save.retry)}
      </button>
    </div>
  )
}

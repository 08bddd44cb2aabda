import { byId, type FunState } from 'funlens'
import { useStore, useValue } from 'funlens/react'
import { i18n, useTranslator } from './i18n/index.ts'
import { tasksStore, type Task } from './stores/tasks.ts'

function Row({ task }: { task: FunState<Task, undefined> }) {
  const value = useValue(task)
  if (!value) return null
  const { text, done } = value
  return (
    <li>
      <label>
        <input type="checkbox" checked={done} onChange={() => task.prop('done').set(!done)} />{' '}
        {text}
      </label>
    </li>
  )
}

export function App() {
  const { t, d, language } = useTranslator()
  const { state, computed, actions } = useStore(tasksStore)
  const items = state.prop('items')
  const ids = useValue(items, (tasks) => tasks.map((task) => task.id))
  const open = useValue(computed.open)

  return (
    <main lang={language}>
      <header>
        <h1>{t(d.title)}</h1>
        <button onClick={() => void i18n.setLocale(language === 'en' ? 'de' : 'en')}>
          {language === 'en' ? 'Deutsch' : 'English'}
        </button>
      </header>
      <form action={(form) => actions.add(String(form.get('text')))}>
        <input name="text" aria-label={t(d.task)} placeholder={t(d.task)} required />
        <button>{t(d.add)}</button>
      </form>
      <ul>
        {ids.map((id) => (
          <Row key={id} task={items.focus(byId(id))} />
        ))}
      </ul>
      <p>{t(d.open, { count: open })}</p>
    </main>
  )
}

import { useStore, useValue } from 'funlens/react'
import { LanguagePicker } from './components/LanguagePicker.tsx'
import { NewTask } from './components/NewTask.tsx'
import { SaveNotice } from './components/SaveNotice.tsx'
import { TaskList } from './components/TaskList.tsx'
import { Toast } from './components/Toast.tsx'
import { Toolbar } from './components/Toolbar.tsx'
import { useTranslator } from './i18n/index.ts'
import { tasksStore } from './stores/tasks.ts'

export function App() {
  const { t, d } = useTranslator()
  const open = useValue(useStore(tasksStore).computed.open)

  return (
    <main>
      <header>
        <div>
          <h1>{t(d.title)}</h1>
          <p role="status">{t(d.open, { count: open })}</p>
        </div>
        <LanguagePicker />
      </header>
      <NewTask />
      <SaveNotice />
      <div className="card">
        <Toolbar />
        <TaskList />
      </div>
      <footer>
        <p>{t(d.footer.tabs)}</p>
        <p>{t(d.footer.translations)}</p>
      </footer>
      <Toast />
    </main>
  )
}

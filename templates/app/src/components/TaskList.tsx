import type { FunState } from 'funlens'
import { bindChecked, bindValue, For, useStore, useValue } from 'funlens/react'
import { useTranslator } from '../i18n/index.ts'
import { tasksStore, type Task } from '../stores/tasks.ts'

export function TaskList() {
  const { t, d } = useTranslator()
  const { state, computed } = useStore(tasksStore)
  const show = useValue(state.prop('show'))

  return (
    <ul>
      <For each={computed.shown} fallback={<li className="empty">{t(d.empty, { show })}</li>}>
        {(task) => <Row task={task} />}
      </For>
    </ul>
  )
}

/** A row has a handle on one task, and need not know where that lives. An edit renders this row alone. */
function Row({ task }: { task: FunState<Task> }) {
  const { t, d } = useTranslator('task')
  const { actions } = useStore(tasksStore)
  const { text } = task.get()

  return (
    <li>
      <input type="checkbox" aria-label={t(d.done, { text })} {...bindChecked(task.prop('done'))} />
      <input type="text" dir="auto" aria-label={t(d.text)} {...bindValue(task.prop('text'))} />
      <button aria-label={t(d.remove, { text })} onClick={() => actions.remove(task.get())}>
        ×
      </button>
    </li>
  )
}

import { byId, defineStore, insert, remove } from 'funlens'
import { persist, syncTabs, undoable } from 'funlens/addons'
import { count, where } from 'funlens/lists'
import { bus } from '../events/index.ts'

export type Task = { id: string; text: string; done: boolean }

export type TasksState = {
  items: Task[]
  show: 'all' | 'open' | 'done'
}

// Unique across tabs. crypto.randomUUID() would fail on a phone that opens the app over plain HTTP.
const newId = () => crypto.getRandomValues(new Uint32Array(2)).join('-')

const isShown = (task: Task, show: string) => show === 'all' || task.done === (show === 'done')

export const tasksStore = defineStore({
  name: 'tasks',
  state: (): TasksState => ({ items: [], show: 'all' }),
  computed: (state) => ({
    open: count(where(state.prop('items'), (task) => !task.done)),
    shown: where(state.prop('items'), (task) => isShown(task, state.prop('show').get())),
  }),
  actions: (state) => ({
    add(text: string) {
      if (!text.trim()) return
      insert(state.prop('items'), { id: newId(), text: text.trim(), done: false })
      // A new task should be seen, whatever the filter was.
      if (state.prop('show').get() === 'done') state.prop('show').set('all')
    },
    remove(task: Task) {
      remove(state.prop('items').focus(byId(task.id)))
      bus.emit('taskRemoved', { text: task.text })
    },
  }),
  // These are focused on the items, so `show` is not undone, saved or shared between tabs.
  addons: (state) => ({
    saved: persist(state.prop('items'), { key: 'tasks.items' }),
    history: undoable(state.prop('items')),
    tabs: syncTabs(state.prop('items'), 'tasks.items'),
  }),
})

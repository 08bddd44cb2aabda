import { defineStore } from 'funlens'

export type Task = { id: number; text: string; done: boolean }

export type TasksState = {
  items: Task[]
}

export const tasksStore = defineStore({
  name: 'tasks',
  state: (): TasksState => ({ items: [] }),
  computed: (state) => ({
    open: () =>
      state
        .prop('items')
        .get()
        .filter((task) => !task.done).length,
  }),
  actions: (state) => ({
    add(text: string) {
      state.prop('items').mod((items) => [...items, { id: items.length, text, done: false }])
    },
  }),
})

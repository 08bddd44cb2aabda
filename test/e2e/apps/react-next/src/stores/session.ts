import { defineStore, insert } from 'funlens'
import { persist } from 'funlens/addons'

export const sessionStore = defineStore({
  name: 'session',
  state: () => ({ user: '', theme: 'light', notes: [] as { id: number; text: string }[] }),
  actions: (state) => ({
    note(text: string) {
      insert(state.prop('notes'), { id: state.prop('notes').get().length + 1, text })
    },
  }),
  addons: (state) => ({ saved: persist(state.prop('theme'), { key: 'theme', delayMs: 0 }) }),
})

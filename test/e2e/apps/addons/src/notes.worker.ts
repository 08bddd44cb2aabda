import { defineStore } from 'funlens'
import { exposeStore } from 'funlens/worker'
import { notes } from './notes.ts'

export const notesStore = defineStore({
  ...notes,
  actions: (state) => ({
    ...notes.actions(state),
    fail() {
      throw new RangeError('Out of paper')
    },
    hang: () => new Promise<void>(() => {}),
  }),
})

exposeStore(notesStore)

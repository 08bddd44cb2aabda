import { insert, type FunState } from 'funlens'

export type Notes = { title: string; rows: { id: string; text: string }[] }

export const notes = {
  name: 'notes',
  state: (): Notes => ({ title: '', rows: [{ id: 'welcome', text: 'Welcome' }] }),
  actions: (state: FunState<Notes>) => ({
    add(text: string) {
      insert(state.prop('rows'), { id: crypto.randomUUID(), text }, 0)
    },
  }),
}

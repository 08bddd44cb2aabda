// A library that exports handles and stores must be able to write their types into its declarations.
import { byId, defineStore, entry, filter, funState, keys, pick, resource } from 'funlens'

interface Todo {
  id: number
}
const state = () => ({
  user: null as { name: string } | null,
  todos: [] as Todo[],
  scores: {} as Record<string, number>,
})

export const app = funState(state())
export const handles = [
  app.prop('user'),
  app.at('user.name'),
  app.at('scores.ada'),
  app.focus(pick(['user'])),
] as const
export const ids = keys(app.prop('todos'))
export const accessors = [byId<Todo>(1), filter<Todo>(Boolean), entry<string, Todo>('a')] as const
export const loaded = resource(async () => app.get())
export const definition = defineStore({
  name: 'app',
  state,
  computed: (state) => ({ user: () => state.prop('user').get() }),
  actions: (state) => ({ load: async () => state.prop('user').get() }),
})
export const { computed, actions } = definition.shared

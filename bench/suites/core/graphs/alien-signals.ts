import { computed, effect, signal } from 'alien-signals'
import { runGraph } from '../graph.js'

runGraph<ReturnType<typeof signal<number>>, () => number>({
  source: signal,
  write: (source, value) => source(value),
  computed,
  read: (node) => node(),
  effect,
})

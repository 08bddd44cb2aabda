import { computed, effect, funState, type FunState, type Readable } from 'funlens'
import { runGraph } from '../graph.js'

runGraph<FunState<number>, Readable<number>>({
  source: funState,
  write: (source, value) => source.set(value),
  computed,
  read: (node) => node.get(),
  effect,
})

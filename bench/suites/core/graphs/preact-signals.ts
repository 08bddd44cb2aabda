import { computed, effect, signal, type ReadonlySignal, type Signal } from '@preact/signals-core'
import { runGraph } from '../graph.js'

runGraph<Signal<number>, ReadonlySignal<number>>({
  source: signal,
  write: (source, value) => (source.value = value),
  computed,
  read: (node) => node.value,
  effect,
})

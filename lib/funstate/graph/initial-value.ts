import type { Readable } from '../types/handles.js'
import { rewind } from './source.js'

/**
 * What a readable held before any write to its stores. A computed is run on the initial states.
 *
 * @example
 * const edited = computed(() => title.get() !== initialValue(title))
 */
export function initialValue<T>(readable: Readable<T>): T {
  return rewind(() => readable.peek())
}

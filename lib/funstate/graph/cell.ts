import type { Readable } from '../types/handles.js'
import { Derived } from './derived.js'
import { announce } from './external.js'

export interface Cell<T> {
  readonly readable: Readable<T>
  readonly put: (value: T) => void
}

/**
 * A reactive value outside any store, for facts such as "loading" that no rollback can undo. Its
 * `initialValue` is `initial` if that is given, and otherwise whatever it holds.
 */
export function cell<T>(value: T, initial?: T): Cell<T> {
  const source = new Derived(() => value)
  if (initial !== undefined) source.initial = () => initial
  return {
    readable: source as unknown as Readable<T>,
    put(next) {
      value = next
      announce(source)
    },
  }
}

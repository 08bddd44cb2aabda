import { computed, funState, type Readable } from '../index.js'

/** Where React puts a value for signals to read. */
export interface ValueBox<T> {
  readonly readable: Readable<T>
  readonly put: (value: T) => void
}

/** The value is kept in a closure: it is not ours, so a store must not freeze it in development. */
export function valueBox<T>(initial: T): ValueBox<T> {
  const box = funState(() => initial)
  return {
    readable: computed(() => box.get()()),
    put(value) {
      if (!Object.is(box.peek()(), value)) box.set(() => value)
    },
  }
}

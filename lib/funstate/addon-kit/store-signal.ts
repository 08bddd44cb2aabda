import { storeOf } from '../internal.js'

/** A way for the add-ons of one store to tell each other something, whichever handles they are on. */
export interface StoreSignal<Result> {
  /** Returns the way to stop. */
  listen(state: object, listener: () => Result): () => void
  /** Calls the listeners of the store that `state` is part of, and gives what they return. */
  send(state: object): Result[]
}

export function storeSignal<Result>(): StoreSignal<Result> {
  const byStore = new WeakMap<object, Set<() => Result>>()
  return {
    listen(state, listener) {
      const store = storeOf(state)
      const listeners = byStore.get(store) ?? new Set()
      byStore.set(store, listeners.add(listener))
      return () => void listeners.delete(listener)
    },
    send: (state) => [...(byStore.get(storeOf(state)) ?? [])].map((listener) => listener()),
  }
}

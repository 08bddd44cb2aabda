import { useStore, useValue } from 'funlens/react'
import { __store__ } from '__storeFile__'

export function __useName__() {
  const store = useStore(__store__)
  const state = store.state.at('__path__')
  return { value: useValue(state), state, actions: store.actions }
}

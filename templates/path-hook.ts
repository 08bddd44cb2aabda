import { useStore, useValue } from 'funlens/react'
import { __store__ } from '__storeFile__'

export function __useName__() {
  const { state, actions } = useStore(__store__)
  const part = state.at('__path__')
  return { value: useValue(part), state: part, actions }
}

import { useStore, useValue } from 'funlens/react'
import { __store__ } from '__storeFile__'

export function __useName__() {
  const { state, actions } = useStore(__store__)
  return { value: useValue(state), state, actions }
}

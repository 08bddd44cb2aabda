import { StoreProvider } from 'funlens/react'
import { View } from '../View.tsx'
import json from '__jsonFile__'
import { orderStore } from './store.ts'
import { useRegistry } from './useRegistry.ts'

export function OrderForm() {
  return (
    <StoreProvider store={orderStore}>
      <Order />
    </StoreProvider>
  )
}

function Order() {
  return <View json={json} registry={useRegistry()} />
}

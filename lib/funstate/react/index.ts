'use client'

export { useValue } from './use-value.js'

export { StoreProvider, useStore, type StoreProviderProps } from './store-provider.js'

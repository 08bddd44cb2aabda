'use client'

export { useFunState } from './use-fun-state.js'
export { useLocalState } from './use-local-state.js'
export { useValue } from './use-value.js'

export { useComputed, useSignalEffect } from './signal-hooks.js'
export { useReadable } from './use-readable.js'
export { useResource } from './use-resource.js'

export { StoreProvider, useStore, type StoreProviderProps } from './store-provider.js'

export { For, type ForProps } from './components/for.js'
export { Show, type ShowProps } from './components/show.js'
export { Value, type ValueProps } from './components/value.js'

export { bindChecked, bindRadio, bindValue } from './bindings/controlled.js'
export { bindNumber } from './bindings/number.js'

export { shareHook, type SharedHook } from './sharing/share-hook.js'
export { shareHookFamily, SharedHooksRoot, type HookFamily } from './sharing/hook-family.js'

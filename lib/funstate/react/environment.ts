import { useEffect, useLayoutEffect, useState, useSyncExternalStore } from 'react'

/** React Native has a `window` too. */
export const isServer = typeof window === 'undefined'

/** `useLayoutEffect`, without the warning that React 18 gives for it on a server. */
export const useCommitEffect = isServer ? useEffect : useLayoutEffect

const neverChanges = (): (() => void) => () => {}

/** Whether the component first rendered on a server or in hydration. The answer never changes. */
export function useWasServerRendered(): boolean {
  const isServed = useSyncExternalStore(
    neverChanges,
    () => false,
    () => true,
  )
  return useState(isServed)[0]
}

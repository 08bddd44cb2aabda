import { useEffect, useLayoutEffect } from 'react'

/** React Native has a `window` too. */
export const isServer = typeof window === 'undefined'

/** `useLayoutEffect`, without the warning that React 18 gives for it on a server. */
export const useCommitEffect = isServer ? useEffect : useLayoutEffect

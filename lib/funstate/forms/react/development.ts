import { useEffect, useRef } from 'react'
import { mayBeDevelopment } from '../../development/node-env.js'
import type { Handle } from '../../graph/handle.js'
import { useStoreCheck } from '../../react/development.js'
import { warnIfRefocused } from '../development.js'

/** Warns if each render gives `useForm` a new store, or a new handle on the same values. */
function useLastingHandle(root: Handle): void {
  const last = useRef(root)
  useStoreCheck?.(root, root.peek())
  useEffect(() => {
    warnIfRefocused?.(last.current, root)
    last.current = root
  }, [root])
}

export const useHandleCheck =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? useLastingHandle : undefined

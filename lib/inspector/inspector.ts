import { useEffect, useInsertionEffect, useState } from 'react'
import { mayBeDevelopment } from '../funstate/internal.js'
import { holdRecorder } from './recording/recorder.js'

export interface InspectorProps {
  /** Opens or closes the panel. Without it, the panel is as it was left in this tab. */
  open?: boolean | undefined
  /** More to show, by name: handles, such as a plain `funState`, and buses and translations. */
  watch?: Readonly<Record<string, object>> | undefined
  /** Where the button that opens the panel is. `'bottom-right'` by default. */
  corner?: 'bottom-right' | 'bottom-left' | 'top-right' | 'top-left' | undefined
}

const hasPage = (): boolean => typeof document !== 'undefined' && !!globalThis.WeakRef

function DevelopmentInspector({ open, watch, corner }: InspectorProps): null {
  const [owner] = useState<{ hand?: (watch: InspectorProps['watch']) => void }>({})

  // The earliest kind of effect, so that what the app writes as it mounts is recorded.
  useInsertionEffect(() => {
    if (!hasPage()) return
    const { hand, release } = holdRecorder()
    Object.assign(owner, { hand })
    return release
  }, [owner])
  useInsertionEffect(() => owner.hand?.(watch))

  useEffect(() => {
    if (!hasPage()) return
    let hide: (() => void) | undefined
    let isMounted = true
    // A bundler makes a chunk for an `import()` before it finds that nothing calls this function.
    if (process.env.NODE_ENV !== 'production') {
      void import('./panel/show-panel.js').then(({ showPanel }) => {
        if (isMounted) hide = showPanel({ open, corner })
      })
    }
    return () => {
      isMounted = false
      hide?.()
    }
  }, [open, corner])
  return null
}

/**
 * A panel in the page that shows the running stores, their commits and who watches them. In a
 * production build, in tests, on a server and in React Native it does nothing.
 *
 * @example
 * <><App /><Inspector watch={{ cart }} /></>
 */
export const Inspector: (props: InspectorProps) => null =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' && process.env.NODE_ENV !== 'test'
    ? DevelopmentInspector
    : () => null

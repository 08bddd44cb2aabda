import { useEffect, useReducer } from 'react'
import { flushSync } from 'react-dom'
import type { TimeTravel } from '../past/time-travel.js'
import type { Recorder } from '../recording/recorder.js'

/** What each part of the open panel reads from. */
export interface Session {
  readonly recorder: Recorder
  readonly travel: TimeTravel
  /** Renders the panel again, now. */
  readonly refresh: () => void
}

/** However fast the app writes, the panel renders no more often than this. */
const REFRESH_MS = 100
/** With much unfolded, it waits this many times as long as its last render took. */
const REST_PER_RENDER = 20
/** No write tells of a save that has ended, or of a component that has subscribed. */
const IDLE_REFRESH_MS = 500

/** Renders the panel as the app changes. It asks now and then, so a write need tell it nothing. */
export function useSession(recorder: Recorder, travel: TimeTravel): Session {
  const [, refresh] = useReducer((renders: number) => renders + 1, 0)
  useEffect(() => {
    let seen = recorder.revision
    let waited = 0
    let rest = 0
    const timer = setInterval(() => {
      waited += REFRESH_MS
      if (waited < (seen === recorder.revision ? IDLE_REFRESH_MS : rest)) return
      seen = recorder.revision
      waited = 0
      const start = performance.now()
      flushSync(refresh)
      rest = Math.min(IDLE_REFRESH_MS, (performance.now() - start) * REST_PER_RENDER)
    }, REFRESH_MS)
    const stopListening = travel.listen(refresh)
    return () => {
      clearInterval(timer)
      stopListening()
    }
  }, [recorder, travel])
  return { recorder, travel, refresh }
}

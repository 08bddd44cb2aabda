import { useEffect, useReducer } from 'react'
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
/** No write tells of a save that has ended, or of a component that has subscribed. */
const IDLE_REFRESH_MS = 500

/** Renders the panel as the app changes. It asks now and then, so a write need tell it nothing. */
export function useSession(recorder: Recorder, travel: TimeTravel): Session {
  const [, refresh] = useReducer((renders: number) => renders + 1, 0)
  useEffect(() => {
    let seen = recorder.revision
    let waited = 0
    const timer = setInterval(() => {
      waited += REFRESH_MS
      if (seen === recorder.revision && waited < IDLE_REFRESH_MS) return
      seen = recorder.revision
      waited = 0
      refresh()
    }, REFRESH_MS)
    const stopListening = travel.listen(refresh)
    return () => {
      clearInterval(timer)
      stopListening()
    }
  }, [recorder, travel])
  return { recorder, travel, refresh }
}

// Lists the instances of shared hooks for the inspector. A production build has none of this.
import { useRef } from 'react'
import { inspection, mayBeDevelopment } from '../../internal.js'
import { useCommitEffect } from '../environment.js'

/** What one instance was last given, and what it returned. */
export interface HookCall {
  readonly argument: unknown
  readonly result: unknown
}

function useListed({ name }: { name: string }, argument: unknown, result: unknown): void {
  const latest = useRef<HookCall>({ argument, result })
  useCommitEffect(() => {
    latest.current = { argument, result }
  })
  useCommitEffect(
    () => inspection!.addRunning(latest, { kind: 'hook', name, instance: latest }),
    [name],
  )
}

export const useInspectedHook =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? useListed : undefined

import { useState } from 'react'
import type { Session } from './session.js'

export interface ViewProps {
  session: Session
  /** Outlasts the view, for as long as the panel is open. */
  memory: Map<string, unknown>
}

/** `useState`, with a value that is still there when the user comes back to the view. */
export function useKept<T>(
  memory: ViewProps['memory'],
  name: string,
  initial: T,
): [T, (value: T) => void] {
  const [value, setValue] = useState(memory.has(name) ? (memory.get(name) as T) : initial)
  function keep(next: T): void {
    memory.set(name, next)
    setValue(next)
  }
  return [value, keep]
}

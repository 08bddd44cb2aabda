import { useState } from 'react'

function recall<T>(key: string, fallback: T): T {
  try {
    const stored: unknown = JSON.parse(sessionStorage.getItem(key) ?? '')
    return typeof stored === typeof fallback ? (stored as T) : fallback
  } catch {
    return fallback
  }
}

/** State of the panel that lasts through a reload of this tab, where the browser lets it be stored. */
export function useRemembered<T extends string | number | boolean>(
  name: string,
  fallback: T,
): [T, (value: T) => void] {
  const key = `funlens.inspector.${name}`
  const [value, setValue] = useState(() => recall(key, fallback))
  function remember(next: T): void {
    setValue(next)
    try {
      sessionStorage.setItem(key, JSON.stringify(next))
    } catch {
      // The storage is blocked or full, and the panel works as well without.
    }
  }
  return [value, remember]
}

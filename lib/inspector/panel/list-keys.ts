import { useEffect, useRef, type RefObject } from 'react'

/** The position that a key leads to in a list, or `undefined` for a key that does not move. */
export function positionAfterKey(key: string, at: number, length: number): number | undefined {
  const moves = { ArrowUp: at - 1, ArrowDown: at + 1, PageUp: at - 10, PageDown: at + 10 }
  const next = { ...moves, Home: 0, End: length - 1 }[key]
  return next === undefined ? undefined : Math.max(0, Math.min(length - 1, next))
}

/** A ref for a list, which scrolls to its selected item whenever `selection` changes. */
export function useScrollToSelected(selection: unknown): RefObject<HTMLDivElement | null> {
  const list = useRef<HTMLDivElement>(null)
  useEffect(() => {
    list.current?.querySelector('[aria-selected=true]')?.scrollIntoView?.({ block: 'nearest' })
  }, [selection])
  return list
}

import { useEffect, useMemo, useRef, type DependencyList } from 'react'
import { computed, effect, untracked, type Readable } from '../index.js'
import { useCommitEffect } from './environment.js'

/**
 * A `computed` that belongs to the component and does not render it. It is made again when one of
 * `deps` changes or, without them, when `fn` does.
 *
 * @example
 * const matches = useComputed(() => todos.get().filter((todo) => todo.tag === tag), [tag])
 */
export function useComputed<T>(fn: () => T, deps: DependencyList = [fn]): Readable<T> {
  // eslint-disable-next-line react-hooks/exhaustive-deps, react-hooks/use-memo -- the caller's deps
  return useMemo(() => computed(fn), deps)
}

/**
 * An `effect` that runs while the component is mounted, and does not render it. Each run calls the
 * latest `fn`. It also runs again when one of `deps` changes.
 *
 * @example
 * useSignalEffect(() => { document.title = `${open.get()} to do` })
 */
export function useSignalEffect(fn: () => void | (() => void), deps: DependencyList = []): void {
  const latest = useRef(fn)
  useCommitEffect(() => {
    latest.current = fn
  })
  // Untracked, or an effect that made React flush would own this one and end it on its next run.
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the caller's deps
  useEffect(() => untracked(() => effect(() => latest.current())), deps)
}

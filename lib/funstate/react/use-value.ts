import { useEffect, useMemo, useState, useSyncExternalStore } from 'react'
import { computed, initialValue, shallowEqual, type Readable } from '../index.js'
import type { Hint } from '../internal.js'
import { checkSource, useStoreCheck } from './development.js'
import { pastView } from './past-view.js'

/** A readable, or a function that reads any number of them. */
export type Source<T> = Readable<T> | (() => T)

/** For the compiler's error where a `Source` is wanted. */
export type SourceHint =
  'pass a handle, without get(). Of a store, that is store.state; of a definition, useStore(definition).state'

type Equals<T> = (previous: T, next: T) => boolean

/** Returns a value or throws an error, so that the error reaches the render and not the writer. */
type Outcome = () => unknown

/** What outlives a change of source or selector. */
interface HookState {
  last?: Outcome
  stop?: () => void
}

/** Gives React's `subscribe`, `getSnapshot` and `getServerSnapshot`, in that order. */
function externalStoreFor(
  hook: HookState,
  source: Source<unknown>,
  select?: (value: unknown) => unknown,
  equals: Equals<unknown> = select || typeof source === 'function' ? shallowEqual : Object.is,
): Parameters<typeof useSyncExternalStore> {
  checkSource?.(source, 'useValue()')
  const outcome = (pastView?.computed ?? computed)((): Outcome => {
    try {
      const whole = typeof source === 'function' ? source() : source.get()
      const value = select ? select(whole) : whole
      if (!hook.last || !equals(hook.last(), value)) hook.last = () => value
      return hook.last
    } catch (error) {
      return () => {
        throw error
      }
    }
  })
  let initial: Outcome | undefined
  return [
    (onChange) => {
      // The new subscription begins before the old one ends. In a gap between them, a resource
      // would be aborted and an external source unsubscribed, on every render.
      const { stop } = hook
      hook.stop = outcome.subscribe(onChange)
      stop?.()
      // The next subscription ends this one, or else the unmounting does.
      return () => {}
    },
    () => outcome.peek()(),
    () => (initial ??= initialValue(outcome))(),
  ]
}

/**
 * The value of a readable, or of a function that reads some. The component renders when it changes.
 *
 * @example
 * const title = useValue(todo.prop('title'))
 * const total = useValue(() => price.get() * quantity.get())
 */
export function useValue<T>(
  source: Source<T> | Hint<SourceHint>,
  select?: undefined,
  equals?: Equals<T>,
): T
/**
 * A selection from a readable. Objects and arrays compare shallowly, unless `equals` is given.
 *
 * @example
 * const open = useValue(todos, (list) => list.filter((todo) => !todo.done))
 */
export function useValue<T, S>(
  source: Source<T> | Hint<SourceHint>,
  select: (value: T) => S,
  equals?: Equals<S>,
): S
export function useValue(
  source: Source<unknown> | Hint<SourceHint>,
  select?: (value: unknown) => unknown,
  equals?: Equals<unknown>,
): unknown {
  const [hook] = useState<HookState>({})
  useEffect(() => () => hook.stop?.(), [hook])
  const store = useMemo(
    () => externalStoreFor(hook, source as Source<unknown>, select, equals),
    [hook, source, select, equals],
  )
  const value = useSyncExternalStore(...store)
  pastView?.noteRender()
  useStoreCheck?.(source, value, select)
  return value
}

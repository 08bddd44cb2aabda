import { useMemo, useState } from 'react'
import type { FunState } from '../index.js'
import { useStoreCheck } from './development.js'
import { isHandle } from './is-handle.js'
import { RenderHandle, unwrap } from './render-handle.js'
import { RenderSubscription, useSubscription } from './render-subscription.js'
import { storeOf } from './use-local-state.js'

/**
 * Renders when `handle` changes, and returns a stand-in whose `get()` is safe in render. It, and
 * each handle focused from it, is a new object exactly when its value has changed.
 *
 * @example
 * const user = useFunState(app.prop('user'))
 * return <NameField name={user.prop('name')} />
 */
export function useFunState<H extends { peek(): unknown; subscribe: unknown }>(handle: H): H
/**
 * Makes a store that lives as long as the component, and renders when it changes.
 *
 * @example
 * const count = useFunState(0)
 * return <button onClick={() => count.mod((n) => n + 1)}>{count.get()}</button>
 */
export function useFunState<T>(initial: T | (() => T) | FunState<T>): FunState<T>
export function useFunState(source: unknown): unknown {
  const given = isHandle(source) ? source : undefined
  const [own, setOwn] = useState(() => (given ? undefined : storeOf(source)))
  const handle = given ?? own ?? storeOf(source)
  if (!given && !own) setOwn(handle as FunState<unknown>)

  const real = unwrap(handle)
  const outer = given instanceof RenderHandle ? given.subscription : undefined
  // A part of a removed row keeps its last value here too.
  const subscription = useMemo(
    () => new RenderSubscription(real, outer && (() => outer.isGone())),
    [real, outer],
  )
  const rendered = useSubscription(subscription)
  useStoreCheck?.(real, rendered?.value)
  return rendered ?? given
}

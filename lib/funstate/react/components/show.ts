import { createElement, useMemo, type ReactNode } from 'react'
import { computed } from '../../index.js'
import type { Hint } from '../../internal.js'
import { checkSource } from '../development.js'
import { unwrap } from '../render-handle.js'
import { RenderSubscription, type IsGone } from '../render-subscription.js'
import { useValue } from '../use-value.js'
import type { Holding, SameKind, ValueOf } from './handle-kind.js'
import { Subscriber } from './subscriber.js'

type Truthy<T> = Exclude<T, false | 0 | 0n | '' | null | undefined>

export interface ShowProps<W> {
  /** A handle, or a function that reads some. */
  when: W
  fallback?: ReactNode
  /** A function is given the handle, narrowed to its truthy values and safe to read in render. */
  children?: ReactNode | ((value: SameKind<W, Truthy<ValueOf<W>>>) => ReactNode)
}

const isFalsy: IsGone = (value) => !value

/**
 * Renders its children while `when` is truthy and `fallback` otherwise, without its parent.
 *
 * @example
 * <Show when={app.prop('user')} fallback={<SignIn />}>{(user) => <Profile user={user} />}</Show>
 */
export function Show<
  W extends
    | Holding<unknown>
    | (() => unknown)
    | Hint<'pass a handle without get(), or a function such as () => count.get() > 0'>,
>({ when, fallback, children }: ShowProps<W>): ReactNode {
  checkSource?.(when, '<Show when>')
  const handle = useMemo(() => unwrap(typeof when === 'function' ? computed(when) : when), [when])
  const subscription = useMemo(() => new RenderSubscription(handle, isFalsy), [handle])
  if (!useValue(handle.get, Boolean)) return fallback
  if (typeof children !== 'function') return children
  return createElement(Subscriber, { subscription, render: children })
}

import type { ReactNode } from 'react'
import type { RenderHandle } from '../render-handle.js'
import {
  useClientSubscription,
  useSubscription,
  type RenderSubscription,
} from '../render-subscription.js'

export interface SubscriberProps {
  subscription: RenderSubscription
  id?: unknown
  render: (handle: never, id: never) => ReactNode
}

function content(handle: RenderHandle | undefined, { id, render }: SubscriberProps): ReactNode {
  return handle ? render(handle as never, id as never) : null
}

/** Renders one row of `For`, or the child of `Show`. Until it is unmounted, a removed one keeps its last value. */
export function Subscriber(props: SubscriberProps): ReactNode {
  return content(useSubscription(props.subscription), props)
}

/** A `Subscriber` that cannot hydrate, and so spares a long list an effect on each row. */
export function ClientSubscriber(props: SubscriberProps): ReactNode {
  return content(useClientSubscription(props.subscription), props)
}

/** Renders one group of `groupBy`. It follows nothing, so an edit in the group does not render it. */
export function Group({
  list,
  id,
  render,
}: Omit<SubscriberProps, 'subscription'> & { list: unknown }): ReactNode {
  return render(list as never, id as never)
}

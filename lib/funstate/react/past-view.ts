// The inspector steps back in time by having the hooks read an earlier moment. No store is written,
// so effects, add-ons and actions go on in the present. A production build has none of this.
import { computed, funState, type Readable } from '../index.js'
import { isReading, mayBeDevelopment } from '../internal.js'
import type { RenderSubscription } from './render-subscription.js'

/** An earlier moment of some stores. */
export interface Past {
  /** Runs `fn` with every handle answering as it would have then. */
  readonly read: <T>(fn: () => T) => T
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- `view` says it
function createPastView() {
  const moment = funState<Past | undefined>(undefined)
  const shownValues = new WeakMap<RenderSubscription, Readable<unknown>>()
  /** Spares the hooks a read of `moment` in the usual case. */
  let isPast = false
  /** React does not say when it renders. This lasts from a hook's call until the running code ends. */
  let isRendering = false

  const view = {
    /** Set while React renders a step in time, and runs the effects of that. */
    isStepping: false,

    isPast: (): boolean => isPast,

    /** Has components show `past`, or the present for `undefined`. */
    show(past: Past | undefined): void {
      isPast = !!past
      moment.set(past)
    },

    /** A computed of the moment that components show. */
    computed: <T>(fn: () => T): Readable<T> =>
      computed(() => {
        const past = moment.get()
        return past ? past.read(fn) : fn()
      }),

    /** What a component is to show of its handle, unless that is the present value. */
    shown(subscription: RenderSubscription): Readable<unknown> | undefined {
      if (!isPast || isReading()) return undefined
      let shown = shownValues.get(subscription)
      if (!shown) shownValues.set(subscription, (shown = view.computed(() => subscription.get())))
      return shown
    },

    /** Adds to a subscription, which `stop` ends, a call of `onChange` at each step in time. */
    follow(onChange: () => void, stop: () => void): () => void {
      const stopFollowing = moment.subscribe(onChange)
      return () => {
        stopFollowing()
        stop()
      }
    },

    noteRender(): void {
      if (!isPast || isRendering) return
      isRendering = true
      queueMicrotask(() => (isRendering = false))
    },

    /**
     * Whether a subscription's render handles answer with the past: in render, and for a part that
     * has gone since. A timer must get the present, or its next write would undo those in between.
     */
    holds(subscription: RenderSubscription, canGo: boolean): boolean {
      if (!isPast) return false
      return (isRendering && !isReading()) || (canGo && (subscription.peek() ?? null) === null)
    },
  }
  return view
}

export const pastView =
  mayBeDevelopment && process.env.NODE_ENV !== 'production' ? createPastView() : undefined

import { useInsertionEffect, useSyncExternalStore } from 'react'
import { effect, initialValue, untracked } from '../index.js'
import { isReading, type FedRow } from '../internal.js'
import { useEffectLoopCheck } from './development.js'
import { pastView } from './past-view.js'
import { RenderHandle, type AnyHandle } from './render-handle.js'

/** Says from a handle's value that it has nothing to show, as when its row was removed. */
export type IsGone = (value: unknown) => boolean

/** One component's subscription to one handle. It makes a new `RenderHandle` when the value changes. */
export class RenderSubscription {
  /** The latest render handle on each part that was focused. */
  parts: WeakMap<AnyHandle, RenderHandle> | undefined
  readonly #given: AnyHandle | undefined
  /** Stands for the handle of a row, which is then made only if it is needed. */
  readonly #row: FedRow | undefined
  readonly #isGone: IsGone | undefined
  #latest: RenderHandle | undefined
  #fromServer: RenderHandle | undefined
  #isHydrating = false
  #isSubscribed = false
  /**
   * A child read a newer value than the first render had. Nothing is subscribed yet, so if the old
   * value came back before then, React would find no change and keep the child's.
   */
  #isTorn = false

  constructor(handle: AnyHandle | undefined, isGone?: IsGone, row?: FedRow) {
    this.#given = handle
    this.#isGone = isGone
    this.#row = row
  }

  get handle(): AnyHandle {
    return this.#given ?? this.#row!.handle
  }

  /** The store's value. */
  peek(): unknown {
    return this.#row && !isReading() ? this.#row.peek() : this.handle.peek()
  }

  /** The store's value, as a dependency of the computed or effect that is running. */
  get(): unknown {
    return this.#row && !isReading() ? this.#row.peek() : this.handle.get()
  }

  /**
   * Whether its handles answer with the values that they were made for, and not with the store's:
   * while React matches them with a server's HTML, and once there is nothing in the store to read.
   */
  isHeld(): boolean {
    if (this.#isHydrating) return !Object.is(this.#fromServer?.value, this.peek())
    return pastView?.holds(this, !!this.#isGone) || this.isGone()
  }

  /** One of its handles is read, perhaps by a child that will show the answer. */
  willRead(): void {
    if (this.#isSubscribed || this.#isHydrating) return
    this.#isTorn ||= !Object.is(this.#latest?.value, this.peek())
  }

  isGone(): boolean {
    return this.#isGone?.((pastView?.shown(this) ?? this).peek()) ?? false
  }

  readonly subscribe = (onChange: () => void): (() => void) => {
    this.#isSubscribed = true
    // A row of a list listens through its `RowFeed`, unless it shares its id with another.
    const stop = this.#row?.subscribe(onChange) ?? untracked(() => this.#watch(onChange))
    return pastView?.follow(onChange, stop) ?? stop
  }

  readonly snapshot = (): RenderHandle | undefined =>
    this.#handleFor((pastView?.shown(this) ?? this).peek())

  serverSnapshot(): RenderHandle | undefined {
    this.#isHydrating = true
    return (this.#fromServer ??= this.#handleFor(initialValue(this.handle as never)))
  }

  /**
   * A Suspense boundary hydrates after its parent, with the props that the parent had then. If the
   * parent renders again first, React hydrates the boundary between that render and its commit.
   */
  willRender(handle: RenderHandle | undefined): void {
    if (this.#fromServer && this.#fromServer !== handle) this.#isHydrating = true
  }

  didCommit(handle: RenderHandle | undefined): void {
    this.#isHydrating = false
    if (this.#fromServer !== handle) this.#fromServer = undefined
  }

  /** Uses an effect and not `subscribe`, which would throw a computed's error at the code that wrote. */
  #watch(onChange: () => void): () => void {
    return effect(() => {
      try {
        this.handle.get()
      } catch {
        // `snapshot` throws it again, in render.
      }
      untracked(onChange)
    })
  }

  /** Gives the same render handle while the value is the same. A new one is what makes React render. */
  #handleFor(value: unknown): RenderHandle | undefined {
    const latest = this.#latest
    const isCurrent = latest && !this.#isTorn && Object.is(latest.value, value)
    if (isCurrent || this.#isGone?.(value)) return latest
    this.#isTorn = false
    return (this.#latest = new RenderHandle(this, this.#given, value))
  }
}

/** Subscribes, and returns the handle for this render. There is none if the part was never there. */
export function useSubscription(subscription: RenderSubscription): RenderHandle | undefined {
  const handle = useSyncExternalStore(subscription.subscribe, subscription.snapshot, () =>
    subscription.serverSnapshot(),
  )
  pastView?.noteRender()
  subscription.willRender(handle)
  // The one kind of effect that runs before all of the children's, which may write and read back.
  useInsertionEffect(() => subscription.didCommit(handle), [subscription, handle])
  useEffectLoopCheck?.(subscription, handle)
  return handle
}

/** A cheaper `useSubscription`, for a component that is never on a server and never hydrated. */
export function useClientSubscription(subscription: RenderSubscription): RenderHandle | undefined {
  const handle = useSyncExternalStore(subscription.subscribe, subscription.snapshot)
  pastView?.noteRender()
  useEffectLoopCheck?.(subscription, handle)
  return handle
}

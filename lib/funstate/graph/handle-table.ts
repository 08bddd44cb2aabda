import type { Handle } from './handle.js'

/** A table this small is never worth a sweep. */
const SLACK = 32

/**
 * The handles made from one parent, by key. One key gives one handle for as long as anybody holds
 * it, yet keys that pass through leave nothing behind: now and then the idle handles are swept into
 * weak references. Handles in use stay strong, because weak references are slow to make and follow.
 */
export class HandleTable<H extends Handle> {
  readonly strong = new Map<unknown, H>()
  /** How many of its handles are being kept up to date. Their owner counts them. */
  active = 0
  #weak?: Map<unknown, WeakRef<H>>
  #registry?: FinalizationRegistry<unknown>
  #churn = 0

  find(key: unknown): H | undefined {
    return this.strong.get(key) ?? this.#weak?.get(key)?.deref()
  }

  hold(key: unknown, handle: H): H {
    this.tidy()
    this.strong.set(key, handle)
    return handle
  }

  /** Notes that `count` handles may have become idle. A sweep is paid for by as many such notes. */
  tidy(count = 1): void {
    // Without weak references, a handle lasts as long as its parent.
    if (
      this.strong.size < SLACK ||
      (this.#churn += count) < this.strong.size / 2 ||
      !globalThis.WeakRef
    )
      return
    this.#churn = 0
    this.#weak ??= new Map<unknown, WeakRef<H>>()
    for (const [key, handle] of this.strong) {
      if (!handle.isIdle()) continue
      this.strong.delete(key)
      if (this.#weak.get(key)?.deref()) continue
      this.#weak.set(key, new WeakRef(handle))
      // Hermes has no FinalizationRegistry. There a handle is collected, and its key stays.
      if (globalThis.FinalizationRegistry) {
        this.#registry ??= new FinalizationRegistry(
          (key) => this.#weak!.get(key)?.deref() ?? this.#weak!.delete(key),
        )
        this.#registry.register(handle, key)
      }
    }
  }
}

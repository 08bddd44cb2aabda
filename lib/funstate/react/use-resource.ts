import { useEffect, useState } from 'react'
import type { Resource } from '../index.js'
import type { Hint } from '../internal.js'
import { checkResource } from './development.js'
import { useValue } from './use-value.js'

/** One wait for each resource, however often React tries the render. */
const waits = /* @__PURE__ */ new WeakMap<object, Promise<unknown>>()

/** Watches the resource until it settles, because a render that suspends subscribes to nothing. */
function settling(resource: Resource<unknown>): Promise<unknown> {
  const forget = (): boolean => waits.delete(resource)
  if (!waits.has(resource)) waits.set(resource, resource.ready().then(forget, forget))
  return waits.get(resource)!
}

/** A mounted component's hold on a resource. Its waits end with it, so an unmount aborts the run. */
class Watcher {
  #watched: Resource<unknown> | undefined
  readonly #waiting: (() => void)[] = []

  watch(resource: Resource<unknown>): () => void {
    const wake = (): void => this.#waiting.splice(0).forEach((resolve) => resolve())
    const stop = resource.status.subscribe(wake)
    this.#watched = resource
    return () => {
      this.#watched = undefined
      stop()
      wake()
    }
  }

  wait(resource: Resource<unknown>): Promise<unknown> {
    if (resource !== this.#watched) return settling(resource)
    return new Promise<void>((resolve) => this.#waiting.push(resolve))
  }
}

/**
 * The value of a resource. It suspends while a run is pending, and throws a failed run's error to
 * the nearest error boundary.
 *
 * @example
 * const user = useResource(currentUser)
 */
export function useResource<T>(
  resource:
    | Resource<T>
    | Hint<'pass what resource(load) returned. To read a handle, call useValue(handle)'>,
): T {
  const given = resource as Resource<T>
  checkResource?.(given)
  const { status, value, error } = useValue(() => ({
    status: given.status.get(),
    value: given.value.get(),
    error: given.error.get(),
  }))
  const [watcher] = useState(() => new Watcher())
  useEffect(() => watcher.watch(given), [watcher, given])
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- React 18 has no `use`
  if (status === 'pending') throw watcher.wait(given)
  if (status === 'error') throw error
  return value as T
}

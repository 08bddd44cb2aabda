import type { Link, ReactiveNode } from 'alien-signals/system'
import type { SubscribeOptions } from '../types/handles.js'
import { Watching } from './flags.js'
import { batch, type Job } from './scheduler.js'
import { depend, open, unlinkFrom, untracked, type Source } from './source.js'

export type Listener = (value: unknown, previous: unknown) => void

/** A listener on one source. It compares values itself, so a change that was undone is no change. */
class Subscription implements ReactiveNode, Job {
  deps: Link | undefined
  depsTail: Link | undefined
  flags = Watching
  last: unknown
  readonly #listener: Listener

  constructor(listener: Listener) {
    this.#listener = listener
  }

  run(): void {
    const source = this.deps?.dep as Source | undefined
    if (!source) return
    this.flags = Watching
    const listener = this.#listener
    const previous = this.last
    const value = open(source.settle())
    if (!source.equals(previous, value)) listener((this.last = value), previous)
  }

  stop(): void {
    batch(() => unlinkFrom(this.deps))
  }
}

export function subscribe(
  source: Source,
  listener: Listener,
  { signal, immediate }: SubscribeOptions = {},
): () => void {
  const subscription = new Subscription(listener)
  const stop = subscription.stop.bind(subscription)
  if (signal?.aborted) return stop
  try {
    batch(() => {
      depend(source, subscription)
      const value = (subscription.last = open(source.settle()))
      if (immediate) untracked(() => listener(value, value))
    })
  } catch (error) {
    stop()
    throw error
  }
  return signal ? stopOnAbort(stop, signal) : stop
}

function stopOnAbort(stop: () => void, signal: AbortSignal): () => void {
  const end = (): void => {
    signal.removeEventListener('abort', end)
    stop()
  }
  // An immediate listener may have aborted it.
  if (signal.aborted) end()
  else signal.addEventListener('abort', end)
  return end
}

import type { Link, ReactiveNode } from 'alien-signals/system'
import { inspection } from '../development/inspection.js'
import type { SubscribeOptions } from '../types/handles.js'
import { Watching } from './flags.js'
import { batch, type Job } from './scheduler.js'
import { depend, unlinkFrom, untracked, valueOrThrow, type Source } from './source.js'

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
    const value = valueOrThrow(source.settle())
    if (Object.is(previous, value) || source.equals?.(previous, value)) return
    inspection?.tap?.woke(this)
    listener((this.last = value), previous)
  }
}

export function subscribe(
  source: Source,
  listener: Listener,
  { signal, immediate }: SubscribeOptions = {},
): () => void {
  const subscription = new Subscription(listener)
  const stop = (): void => {
    signal?.removeEventListener('abort', stop)
    batch(() => unlinkFrom(subscription.deps))
  }
  if (signal?.aborted) return stop
  signal?.addEventListener('abort', stop)
  try {
    batch(() => {
      depend(source, subscription)
      const value = (subscription.last = valueOrThrow(source.settle()))
      if (immediate) untracked(() => listener(value, value))
    })
  } catch (error) {
    stop()
    throw error
  }
  return stop
}

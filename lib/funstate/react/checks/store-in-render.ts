import { useInsertionEffect, useState } from 'react'
import type { Readable } from '../../index.js'
import { isMadeSince, sameData, storeCount, storeOf } from '../../internal.js'
import { isHandle } from '../is-handle.js'

/** What a hook was given in one render, what it gave, and how many stores there were by then. */
interface Reading {
  readonly handle: Readable<unknown>
  readonly select: ((whole: unknown) => unknown) | undefined
  readonly value: unknown
  readonly storeCount: number
}

/** A write made the component render, and that render put a new store in the written one's place. */
function hasLostWrite(last: Reading, next: Reading): boolean {
  const { handle, select = (whole) => whole, value } = last
  if (!isMadeSince(storeOf(next.handle), last.storeCount)) return false
  try {
    return sameData(value, next.value) && !sameData(value, select(handle.peek()))
  } catch {
    // The old selector need not make sense of the old store any more.
    return false
  }
}

class StoreWatcher {
  #committed: Reading | undefined
  #hasWarned = false

  /** Not left to an effect: React commits no render whose hooks all give what they gave before. */
  didRender(reading: Reading): void {
    if (this.#hasWarned || !this.#committed || !hasLostWrite(this.#committed, reading)) return
    this.#hasWarned = true
    console.warn(
      'funlens: a write was lost, because the render after it made a new store. Call funState() ' +
        'and create() outside components. In one, use useFunState(initial) or <StoreProvider>.',
    )
  }

  didCommit(reading: Reading | undefined): void {
    this.#committed = reading
  }
}

/** Warns, once, if the store of `source` is made anew by each render. `value` is what the hook gives. */
export function useLastingStore(source: unknown, value: unknown, select?: Reading['select']): void {
  const [watcher] = useState(() => new StoreWatcher())
  const reading = isHandle(source) ? { handle: source, select, value, storeCount } : undefined
  if (reading) watcher.didRender(reading)
  useInsertionEffect(() => watcher.didCommit(reading))
}

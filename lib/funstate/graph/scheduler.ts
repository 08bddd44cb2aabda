// Batches, and the queue of listeners that runs when the outermost batch ends.
import { inspection } from '../development/inspection.js'
import { warnIfAsync } from '../development/switches.js'

/** Work that waits for the outermost batch to end. */
export interface Job {
  run(): void
}

/** How many times listeners may answer a write with a write before that counts as a loop. */
export const MAX_ROUNDS = 100

const jobs: (Job | undefined)[] = []
let jobCount = 0
let depth = 0
export let round = 0
let errors: unknown[] | undefined

/** Releases the sources that have lost their last watcher, once all jobs have run. */
export const abandoned: (() => void)[] = []

export function schedule(job: Job): void {
  inspection?.tap?.scheduled(job)
  jobs[jobCount++] = job
}

/** Keeps an error for the end of the batch, so that it stops nothing else and is not lost. */
export function report(error: unknown): void {
  ;(errors ??= []).push(error)
}

export function loopError(): Error {
  return new Error('funlens: effects or listeners write in a loop.')
}

/** Notes that listeners are about to hear of writes that listeners made. */
export function countRound(): void {
  round++
}

/**
 * Runs `fn`, and notifies listeners once, when it ends. Its writes stand even if it throws.
 *
 * @example
 * batch(() => { first.set('Ada'); last.set('Lovelace') })
 */
export function batch<T>(fn: () => T): T {
  warnIfAsync?.(fn, 'batch()')
  if (!depth) inspection?.tap?.batchOpened()
  depth++
  try {
    return fn()
  } catch (error) {
    // The flush throws it too, beside any error of a listener, which would otherwise replace it.
    if (depth === 1) report(error)
    throw error
  } finally {
    if (depth > 1) depth--
    else flush()
  }
}

function flush(): void {
  let next = 0
  let roundEnd = jobCount
  while (next < jobCount || abandoned.length) {
    try {
      if (next === jobCount) {
        // Releasing a source abandons its own sources, so a chain of any length unwinds in this loop.
        abandoned.pop()!()
        continue
      }
      if (next === roundEnd) {
        roundEnd = jobCount
        round++
      }
      const job = jobs[next]!
      jobs[next++] = undefined
      job.run()
    } catch (error) {
      report(error)
    }
  }
  jobCount = round = depth = 0
  inspection?.tap?.batchClosed()
  if (errors) {
    const thrown = errors
    errors = undefined
    throw thrown.length > 1 ? new AggregateError(thrown, thrown.join('; ')) : thrown[0]
  }
}

import { leftovers, liveSharedStores, startNotingLeftovers } from '../stores/leftovers.js'

/** How long a storage may take to be emptied. One that a test has made hang never answers. */
const PATIENCE_MS = 1000

/** Taken before a test can put fake ones in their place. */
const { setTimeout, clearTimeout } = globalThis

startNotingLeftovers()

async function untilSettled(work: unknown[]): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined
  const outOfPatience = new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE_MS)))
  await Promise.race([Promise.allSettled(work), outOfPatience])
  clearTimeout(timer)
}

/**
 * Disposes of every `shared` store, removes what `persist` has stored or was about to, and puts
 * translations back in their first locale. The promise resolves once async storages are empty too.
 *
 * @example
 * afterEach(resetStores)
 */
export function resetStores(): Promise<void> {
  if (!liveSharedStores) {
    throw new Error(
      "funlens: resetStores() cannot find the stores of a production build. Run the tests with NODE_ENV set to 'test'.",
    )
  }
  const errors: unknown[] = []
  const attempt = (step: () => unknown): unknown => {
    try {
      return step()
    } catch (error) {
      errors.push(error)
    }
  }
  // Stores go first, since a store saves as it is disposed of. Both loops reach what is added to
  // them on the way, such as a store that a cleanup asks for.
  for (const dispose of liveSharedStores) attempt(dispose)
  const work: unknown[] = []
  for (const [owner, undo] of leftovers) {
    work.push(attempt(undo))
    leftovers.delete(owner)
  }
  return untilSettled(work).then(() => {
    if (errors.length) throw errors[0]
  })
}

import { batch, transaction } from '../index.js'

/**
 * Makes a transaction, and tells `onRefused` if it did not commit. An error of a listener comes
 * after the commit and is no refusal: the outer batch holds it back, and throws it at the end.
 */
export function tryCommit(
  write: () => void,
  cause: { label?: string | undefined; origin: string },
  onRefused: (error: unknown) => void,
): void {
  batch(() => {
    try {
      transaction(write, cause.label, cause.origin)
    } catch (error) {
      onRefused(error)
    }
  })
}

import { funState, intercept, type Change } from '../../index.js'
import { keepIdentity } from './keep-identity.js'

/** The changes that one write of `after` over `before` would commit. Not for use in a transaction. */
export function changesBetween(before: unknown, after: unknown): readonly Change[] {
  let found: readonly Change[] = []
  const scratch = funState(before)
  // An interceptor hears at once, where a listener would wait for any commit that is being told.
  intercept(scratch, ({ changes }) => (found = changes))
  scratch.set(keepIdentity(before, after))
  return found
}

import type { Addon } from '../addon-kit/lifetime.js'
import { checkValidator, judge, ValidationError, type Validator } from '../addon-kit/schema.js'
import { intercept, type Accessor, type MaybeState } from '../index.js'
import { isThenable } from '../internal.js'

/** Queried through this, a part that is missing has no target, where `get` would say `undefined`. */
const itself: Accessor<unknown, unknown> = { query: (value) => [value], mod: (fn) => fn }

/**
 * Refuses any commit that would leave `state` invalid: the write throws, and nothing changes.
 *
 * @example
 * validate(app.prop('user'), z.object({ age: z.number().min(0) }))
 * validate(app.prop('range'), ({ from, to }) => from <= to || 'The range ends before it starts')
 */
export function validate<T>(state: MaybeState<T>, validator: Validator<NoInfer<T>>): Addon {
  checkValidator(validator)
  const dispose = intercept(state, () => {
    for (const value of (state as MaybeState<unknown>).query(itself)) {
      const verdict = judge(validator, value)
      if (isThenable(verdict)) {
        verdict.then(undefined, () => {})
        throw new TypeError('funlens: a write cannot wait, so validate() takes no async check.')
      }
      if (verdict.issues) throw new ValidationError(verdict.issues)
    }
  })
  return { dispose }
}

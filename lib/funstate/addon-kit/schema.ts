import type { PathStep } from '../index.js'
import type { Issue, StandardSchema, Verdict } from '../internal.js'
import { pathText } from './data/path-text.js'

/** A Standard Schema, or a function that refuses by returning `false` or a message, or by throwing. */
export type Validator<T> = StandardSchema | ((value: T) => boolean | string | undefined | void)

function issueText({ message, path = [] }: Issue): string {
  const steps = Array.from(path, (step): PathStep => (typeof step === 'object' ? step.key : step))
  return `${pathText(steps)}: ${message}`
}

/**
 * Thrown by a write that `validate` refuses.
 *
 * @example
 * try { age.set(-1) } catch (error) { if (error instanceof ValidationError) show(error.issues) }
 */
export class ValidationError extends Error {
  override readonly name = 'ValidationError'
  readonly issues: readonly Issue[]

  constructor(issues: readonly Issue[]) {
    const more = issues.length > 3 ? `; and ${issues.length - 3} more` : ''
    super(`funlens: ${issues.slice(0, 3).map(issueText).join('; ')}${more}`)
    this.issues = issues
  }
}

export function checkValidator(validator: unknown): void {
  if (typeof validator === 'function' || '~standard' in Object(validator)) return
  throw new TypeError('funlens: expected a Standard Schema, such as one from Zod, or a function.')
}

export function judge<T>(validator: Validator<T>, value: unknown): Verdict | PromiseLike<Verdict> {
  // Asked first, because some libraries' schemas are functions too.
  if ('~standard' in validator) return validator['~standard'].validate(value)
  const toVerdict = (answer: unknown): Verdict =>
    answer === false || typeof answer === 'string'
      ? { issues: [{ message: answer || 'Invalid value' }] }
      : { value }
  const answer: unknown = validator(value as T)
  return answer instanceof Promise ? answer.then(toVerdict) : toVerdict(answer)
}

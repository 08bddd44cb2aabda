import { cell } from '../graph/cell.js'
import { Derived } from '../graph/derived.js'
import { announce } from '../graph/external.js'
import type { Handle } from '../graph/handle.js'
import type { Readable } from '../types/handles.js'
import type { StandardSchema, Verdict } from '../types/standard-schema.js'
import { carryMarks } from './follow-path.js'
import { toFieldError, type FieldError } from './paths.js'

/** What the schema has to say about `values`. */
export interface Outcome {
  readonly values: unknown
  readonly errors: readonly FieldError[]
  readonly output?: unknown
  /** An answer is yet to come. `errors` are those of the last answer whose fields are unchanged. */
  readonly isPending?: boolean
  /** Whether the first answer about these values is yet to come. */
  readonly isUnchecked?: boolean
}

export interface Validation {
  readonly outcome: Readable<Outcome>
  /** Asks the schema again, unless it is being asked: its answer may depend on a server or the time. */
  readonly renew: () => void
}

/** Each run has a cell of its own, so that a late answer goes where nobody reads it. */
function runSchema(values: unknown, schema: StandardSchema | undefined): Readable<Outcome> {
  const outcomeOf = (verdict: Verdict): Outcome =>
    verdict.issues
      ? { values, errors: verdict.issues.map(toFieldError) }
      : { values, errors: [], output: verdict.value }
  // A check that throws or rejects, as when the network is down, is an issue of the whole form.
  const failureOf = (error: unknown): Outcome =>
    outcomeOf({ issues: [{ message: (error as Error | undefined)?.message || String(error) }] })
  try {
    const answer = schema ? schema['~standard'].validate(values) : { value: values }
    if (!('then' in answer)) return cell(outcomeOf(answer)).readable
    const run = cell<Outcome>({ values, errors: [], isPending: true, isUnchecked: true })
    answer.then(outcomeOf, failureOf).then(run.put)
    return run.readable
  } catch (error) {
    return cell(failureOf(error)).readable
  }
}

/** Runs the schema when its outcome is read and the values, or a handle that it read, have changed. */
export function createValidation(
  root: Handle,
  schema: () => StandardSchema | undefined,
): Validation {
  const latestRun = new Derived(() => runSchema(root.track(), schema()))
  const latestAnswer = (): Outcome => (latestRun.track() as Readable<Outcome>).get()
  let last: Outcome | undefined
  const outcome = new Derived((): Outcome => {
    const answer = latestAnswer()
    if (!answer.isPending) return (last = answer)
    if (!last) return answer
    const errors = carryMarks(last.errors, last.values, answer.values)
    return { ...answer, errors, isUnchecked: last.values !== answer.values }
  })
  // Hydration asks about the store's first values, and that answer must not become the last.
  outcome.initial = latestAnswer
  return {
    outcome: outcome as unknown as Readable<Outcome>,
    renew() {
      if (!(outcome.peek() as Outcome).isPending) announce(latestRun)
    },
  }
}

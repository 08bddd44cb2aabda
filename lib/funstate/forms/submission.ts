import { computed } from '../graph/derived.js'
import { batch } from '../graph/scheduler.js'
import type { Readable } from '../types/handles.js'
import { warnIfUnseen } from './development.js'
import { followPath } from './follow-path.js'
import type { FormCore } from './form-core.js'
import { takeOver } from './owners.js'
import { toFieldError, valueAt, type FieldError } from './paths.js'
import type { FormIssue } from './types.js'

/** One submit, from its start until it ends or a reset calls it off. */
interface Attempt {
  /** Set once the schema has accepted these values and `onSubmit` is at work. */
  sent?: { readonly values: unknown }
  /** The server has answered with issues. */
  isRefused?: boolean
}

function nextChange(readable: Readable<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const stop = readable.subscribe(() => resolve(stop()))
  })
}

/** Submits a form, one attempt at a time, and takes the server's answer. */
export class Submission {
  readonly #form: FormCore
  #attempt: Attempt | undefined
  #done: Promise<void> | undefined
  /** The element that the latest submit came from. */
  #source: Partial<Node> | undefined

  constructor(form: FormCore) {
    this.#form = form
  }

  async start(send: (output: unknown) => unknown, source?: Partial<Node>): Promise<void> {
    this.#source = source
    await (this.#attempt ? this.#done : (this.#done = this.#run(send)))
  }

  /** Calls off an attempt that is still being checked. One that has been sent runs to its end. */
  cancel(): void {
    if (this.#attempt?.sent) return
    this.#attempt = undefined
    this.#form.status.put('idle')
  }

  setErrors(issues: readonly FormIssue[]): void {
    const { marks, root, status } = this.#form
    const values = root.peek()
    const asked = this.#attempt?.sent?.values ?? values
    const errors = issues.map(toFieldError).flatMap(({ path: old, message }): FieldError[] => {
      const path = followPath(old, asked, values)
      const value = path?.length && valueAt(values, path)
      // An issue is stale if its field was edited while the server was asked, but not if it was emptied.
      return !path || (value && value !== valueAt(asked, old)) ? [] : [{ path, message }]
    })
    batch(() => {
      takeOver(this.#form)
      marks.change((all) => [...all.filter(({ message }) => !message), ...errors])
      if (this.#attempt) this.#attempt.isRefused = issues.length > 0
      else if (issues.length && status.readable.peek() === 'success') void this.#end(false)
    })
  }

  async #run(send: (output: unknown) => unknown): Promise<void> {
    const { isSubmitted, status, validation } = this.#form
    const { outcome } = validation
    const attempt: Attempt = (this.#attempt = {})
    const isChecking = computed(() => isSubmitted.readable.get() && outcome.get().isPending)
    let hasPassed = false
    try {
      batch(() => {
        this.setErrors([])
        validation.renew()
        isSubmitted.put(true)
        status.put('pending')
      })
      // An edit during the check starts another, and the submit waits for the latest.
      while (this.#attempt === attempt && isChecking.peek()) await nextChange(isChecking)
      if (this.#attempt !== attempt || outcome.peek().errors.length) return
      await send((attempt.sent = outcome.peek()).output)
      hasPassed = !attempt.isRefused
    } finally {
      if (this.#attempt === attempt) await this.#end(hasPassed)
    }
  }

  async #end(hasPassed: boolean): Promise<void> {
    const { screen, shown, status } = this.#form
    this.#attempt = undefined
    status.put(hasPassed ? 'success' : 'error')
    if (hasPassed) return
    // React renders first: that enables the inputs again, and gives a screen reader the message.
    await Promise.resolve()
    screen.focusFirst(shown.byField.peek(), this.#source)
    warnIfUnseen?.(this.#form)
  }
}

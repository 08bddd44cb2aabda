import { sameData } from '../compare/same-data.js'
import { computed } from '../graph/derived.js'
import { batch } from '../graph/scheduler.js'
import type { Readable } from '../types/handles.js'
import { warnIfUnseen } from './development.js'
import { focusFirstError } from './focus.js'
import { followPath } from './follow-path.js'
import { resubmit, type SubmitEventLike } from './form-action.js'
import type { FormCore } from './form-core.js'
import { takeOver } from './owners.js'
import { toFieldError, valueAt, type FieldError } from './paths.js'
import type { FormIssue } from './types.js'
import type { Outcome } from './validation.js'

/** Sends the schema's output. Without one, the `<form action>` of the event does the sending. */
type Send = ((output: unknown) => unknown) | undefined

/** One submit, from its start until it ends or is called off. */
interface Attempt {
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
  /** What has been sent and not yet answered. */
  sent: Outcome | undefined
  readonly #form: FormCore
  #attempt: Attempt | undefined
  #done: Promise<void> | undefined
  #event: SubmitEventLike = {}

  constructor(form: FormCore) {
    this.#form = form
  }

  /** Joins the attempt that is under way, unless that has sent other values than the present ones. */
  async start(send: Send, event: SubmitEventLike): Promise<void> {
    const { root } = this.#form
    const values = root.peek()
    this.#event = event
    if (!this.#attempt) return (this.#done = this.#run(send))
    if (!this.sent || sameData(this.sent.values, values)) return this.#done
    await Promise.allSettled([this.#done])
    // The first may have cleared the form, and then there is nothing more to send.
    if (sameData(root.peek(), values)) return this.start(send, event)
  }

  /** Calls off an attempt that is still being checked. One that has been sent runs to its end. */
  cancel(): void {
    if (this.#attempt && this.sent) return
    this.#attempt = this.sent = undefined
    this.#form.status.put('idle')
  }

  setErrors(issues: readonly FormIssue[]): void {
    const { marks, root, status } = this.#form
    const values = root.peek()
    const asked = this.sent?.values ?? values
    const errors = issues.map(toFieldError).flatMap(({ path: old, message }): FieldError[] => {
      const path = followPath(old, asked, values)
      const value = path?.length && valueAt(values, path)
      // An issue is stale if its field was edited while the server was asked, but not if it was emptied.
      return !path || (value && value !== valueAt(asked, old)) ? [] : [{ path, message }]
    })
    batch(() => {
      takeOver(this.#form)
      marks.change((all) => [...all.filter(({ message }) => !message), ...errors])
      if (this.#attempt) return void (this.#attempt.isRefused = issues.length > 0)
      this.sent = undefined
      if (issues.length && status.readable.peek() === 'success') void this.#end(false)
    })
  }

  async #run(send: Send): Promise<void> {
    const { isSubmitted, status, validation } = this.#form
    const { outcome } = validation
    const attempt: Attempt = (this.#attempt = {})
    const isChecking = computed(() => isSubmitted.readable.get() && outcome.get().isPending)
    let hasPassed = false
    this.sent = undefined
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
      this.sent = outcome.peek()
      await send?.(this.sent.output)
      hasPassed = !attempt.isRefused
    } finally {
      if (this.#attempt === attempt) {
        // The answer of a `<form action>` comes later, by `setErrors`.
        if (send || !this.#event.target?.hasAttribute?.('action')) this.sent = undefined
        await this.#end(hasPassed)
      }
    }
    if (this.sent && !send) await resubmit(this.#event)
  }

  async #end(hasPassed: boolean): Promise<void> {
    this.#attempt = undefined
    this.#form.status.put(hasPassed ? 'success' : 'error')
    if (hasPassed) return
    // React renders first: that enables the inputs again, and gives a screen reader the message.
    await Promise.resolve()
    focusFirstError(this.#form, this.#event.target)
    warnIfUnseen?.(this.#form)
  }
}

import { sameData } from '../compare/same-data.js'
import { computed } from '../graph/derived.js'
import { batch } from '../graph/scheduler.js'
import { untracked } from '../graph/source.js'
import { handleOf } from '../graph/unwrap.js'
import type { FunState } from '../types/handles.js'
import { checkOptions, checkValues } from './development.js'
import { cleanAtFirst } from './field.js'
import { isOwnEvent, type SubmitEventLike } from './form-action.js'
import { FormCore, type AnyOptions } from './form-core.js'
import { keepEdits } from './keep-edits.js'
import { claim, takeOver } from './owners.js'
import { Submission } from './submission.js'
import type { Form, FormOptions } from './types.js'

/**
 * A form whose values are at any handle: a store of its own, a saved draft, a row edited in place.
 *
 * @example
 * const form = createForm(users.focus(byId(7)), { schema, onSubmit: (user) => save(user) })
 */
export function createForm<Values, Missing extends undefined = never, Output = Values>(
  state: FunState<Values, Missing>,
  options?: FormOptions<NoInfer<Values>, Output>,
): Form<Values, FunState<Values, Missing>>
export function createForm(state: object, options: AnyOptions = {}): Form<unknown> {
  checkOptions?.(options)
  const root = handleOf(state)
  const core = new FormCore(root, options)
  const { baseline, isSubmitted, marks } = core
  const { outcome } = core.validation
  const submission = new Submission(core)

  async function submit(given?: unknown): Promise<void> {
    const event = (given ?? {}) as SubmitEventLike
    if (!isOwnEvent(event)) return
    event.preventDefault?.()
    await submission.start(options.onSubmit && ((output) => options.onSubmit!(output, form)), event)
  }

  // StrictMode makes two forms on one handle and keeps the first, so using a form claims the handle.
  const form: Form<unknown> = {
    get state() {
      claim(core)
      return root as unknown as FunState<unknown>
    },
    get submit() {
      claim(core)
      return submit
    },
    field: (handle) => core.field(handleOf(handle)),
    reset(given) {
      checkValues?.(given)
      const values = given === undefined ? untracked(() => core.getBaseline()) : given
      const sent = given !== undefined && submission.sent
      batch(() => {
        root.replace(sent ? keepEdits(values, root.peek(), [sent.values, sent.output]) : values)
        takeOver(core)
        baseline.put(values)
        marks.change(() => [])
        isSubmitted.put(false)
        submission.cancel()
      })
    },
    setErrors: (issues) => submission.setErrors(issues),
    isValid: computed(() => {
      const { isUnchecked, errors } = outcome.get()
      return !isUnchecked && !errors.length && !marks.get().some(({ message }) => message)
    }),
    isValidating: computed(() => !!outcome.get().isUnchecked),
    isDirty: cleanAtFirst(() => !sameData(root.track(), core.getBaseline())),
    status: core.status.readable,
    otherErrors: core.shown.others,
    dispose() {
      marks.stop()
      if (core.status.readable.peek() === 'pending') submission.cancel()
    },
  }
  claim(core)
  return form
}

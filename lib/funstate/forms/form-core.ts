import { cell, type Cell } from '../graph/cell.js'
import { external } from '../graph/external.js'
import type { Handle } from '../graph/handle.js'
import type { ActionStatus } from '../stores/calls.js'
import { isPlain } from '../values/container.js'
import { fieldsOf, type KeyedField } from './field.js'
import type { Step } from './handle-path.js'
import { Marks } from './marks.js'
import { Screen } from './screen.js'
import { shownErrors, type ShownErrors } from './shown-errors.js'
import type { FormOptions } from './types.js'
import { createValidation, type Validation } from './validation.js'

export type AnyOptions = FormOptions<unknown>

/** All that a form keeps beside its values, none of which is in the store, saved or undone. */
export class FormCore {
  readonly root: Handle
  /** The parent of the form's parts. It is not `root` if that was focused with `pick` or `optional`. */
  readonly top: Handle
  readonly baseline: Cell<unknown>
  readonly isSubmitted = cell(false)
  readonly status = cell<ActionStatus>('idle')
  readonly screen = new Screen()
  readonly marks: Marks
  readonly validation: Validation
  readonly shown: ShownErrors
  readonly field: (handle: Handle) => KeyedField
  /**
   * A field for a component. It hears of errors at the end of a batch, through one subscription for
   * the whole form, so that a keystroke which changes no error does not visit every field.
   */
  readonly renderedField: (handle: Handle) => KeyedField
  #loaded: unknown

  constructor(root: Handle, options: AnyOptions) {
    this.root = root
    this.top = (root.child(0) as Step).parent!
    this.baseline = cell(options.initial ?? root.peek())
    this.marks = new Marks(root, this.top)
    this.validation = createValidation(root, () => options.schema)
    const { outcome } = this.validation
    this.shown = shownErrors(outcome, this.marks, this.isSubmitted.readable, this.screen)
    const { facts } = this.shown
    this.field = fieldsOf(this, facts)
    this.renderedField = fieldsOf(this, external(facts.get, facts.subscribe))
  }

  /** What `reset()` puts back. A record that was missing when the form was made counts from when it is first seen. */
  getBaseline(): unknown {
    const baseline = this.baseline.readable.get()
    const values = baseline ?? this.#loaded ?? this.root.peek()
    return baseline ?? (isPlain(values) ? (this.#loaded = values) : baseline)
  }
}

import type { Hint } from '../../internal.js'
import { checkBinding } from '../development.js'
import type { Changed, Writable } from './controlled.js'
import { formFields } from './form-fields.js'
import { keepThroughResets } from './form-reset.js'

type Amount = number | null | undefined

interface Field {
  value: string
  onblur?: unknown
  readonly validity?: { readonly badInput: boolean }
}

interface NumberProps {
  defaultValue: string
  ref: (field: Field | null) => void
  onChange: (event: Changed<Field>) => void
  onInput: (event: Changed<unknown>) => void
  onBlur: (event: Changed<Field>) => void
}

/** The state that each field's text is known to stand for. While it holds, the text is left alone. */
const shown = /* @__PURE__ */ new WeakMap<Field, Amount>()

/** `Number` alone would also take `''`, `0x10` and `Infinity`. */
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

function parse(text: string): number | undefined {
  const number = Number(text)
  // Adding 0 turns the -0 on the way to -0.5 into 0.
  return DECIMAL.test(text.trim()) && Number.isFinite(number) ? number + 0 : undefined
}

/** A number input also gives no text for what it cannot parse. */
function isEmpty({ value, validity }: Field): boolean {
  return !value.trim() && !validity?.badInput
}

function format(amount: Amount): string {
  return Number.isFinite(amount) ? String(amount) : ''
}

function show(field: Field, amount: Amount): void {
  shown.set(field, amount)
  if (!Number.isFinite(amount) || parse(field.value) !== amount) field.value = format(amount)
}

/**
 * Props for an input that edits a number. Text such as `-` or `1.` stays while the user types, and
 * on blur the field shows the state. An empty field writes `options.empty`, if that is given.
 * In a form's field, any other text that is no number writes `NaN`.
 *
 * @example
 * <input type="number" {...bindNumber(order.prop('discount'), { empty: null })} />
 */
export function bindNumber<T extends Amount>(
  state: Writable<T, Amount> | Hint<'pass a writable handle on a number. For text use bindValue'>,
  options?: { empty: NoInfer<T> },
): NumberProps {
  const handle = state as Writable<T, Amount>
  checkBinding?.(handle, 'bindNumber()')
  const amount = handle.get()
  function read(field: Field): void {
    const typed = parse(field.value)
    try {
      if (typed !== undefined) handle.set(typed as T)
      else if (options && isEmpty(field)) handle.set(options.empty)
      else if (formFields.has(handle)) handle.set(NaN as T)
    } finally {
      shown.set(field, handle.peek())
    }
  }
  function leave(field: Field): void {
    // In a form, text that is no number stays beside its error.
    if (!(formFields.has(handle) && Number.isNaN(handle.peek()))) show(field, handle.peek())
  }
  // The field is uncontrolled, because React would put the state's text back after each key.
  return {
    defaultValue: format(amount),
    ref(field) {
      if (!field) return
      keepThroughResets(field)
      // Props that are spread after these, as a form field's are, may replace `onBlur`.
      field.onblur = () => leave(field)
      if (!(shown.has(field) && Object.is(shown.get(field), amount))) show(field, amount)
    },
    onChange: ({ target }) => read(target),
    // React sends no change when the last `-` of a number input is deleted: its value was '' already.
    onInput({ target }) {
      if (isEmpty(target as Field)) read(target as Field)
    },
    onBlur: ({ target }) => leave(target),
  }
}

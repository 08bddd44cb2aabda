import type { Writable } from '../../index.js'
import type { Changed } from './controlled.js'

type Amount = number | null | undefined

interface Field {
  value: string
  readonly validity?: { readonly badInput: boolean }
}

interface NumberProps {
  defaultValue: string
  ref: (field: Field | null) => void
  onChange: (event: Changed<Field>) => void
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
 *
 * @example
 * <input type="number" {...bindNumber(order.prop('discount'), { empty: null })} />
 */
export function bindNumber<T extends Amount>(
  state: Writable<T>,
  options?: { empty: NoInfer<T> },
): NumberProps {
  const amount = state.get()
  // The field is uncontrolled, because React would put the state's text back after each key.
  return {
    defaultValue: format(amount),
    ref(field) {
      if (field && !(shown.has(field) && Object.is(shown.get(field), amount))) show(field, amount)
    },
    onChange({ target }) {
      const typed = parse(target.value)
      // A number input gives no text for what it cannot parse.
      const isEmpty = !target.value.trim() && !target.validity?.badInput
      try {
        if (typed !== undefined) state.set(typed as T)
        else if (isEmpty && options) state.set(options.empty)
      } finally {
        shown.set(target, state.peek())
      }
    },
    onBlur: ({ target }) => show(target, state.peek()),
  }
}

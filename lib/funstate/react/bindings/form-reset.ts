// React resets a form after its `action`, which puts each field back to its default. It keeps the
// default of a text field in step with `value`, but not that of a checkbox, a radio button, a select,
// or a number input that has focus. Those would show their first value while the state has another.
import { propsOf } from './react-props.js'

function alignDefault(field: Element): void {
  const { checked, value, defaultValue } = propsOf(field) ?? {}
  const input = field as HTMLInputElement
  if (typeof checked === 'boolean') input.defaultChecked = checked
  else if (input.type === 'number') input.defaultValue = String(value ?? defaultValue ?? '')
  else if (field.localName === 'select' && value !== undefined && value !== null) {
    const chosen = [value].flat().map(String)
    for (const option of (field as HTMLSelectElement).options) {
      option.defaultSelected = chosen.includes(option.value)
    }
  }
}

function alignDefaults({ target }: Event): void {
  for (const field of (target as Partial<HTMLFormElement>).elements ?? []) {
    if (propsOf(field)) alignDefault(field)
  }
}

/**
 * Has controlled fields keep their values when their form is reset. `field` leads to a shadow root or
 * another document, whose events do not reach this one. Calling it again adds no listener.
 */
export function keepThroughResets(field?: object): void {
  // A server has no document. Its global object may take listeners, and refuse these.
  const page = globalThis.document as Document | undefined
  const root = (field as Partial<Node> | undefined)?.getRootNode?.() ?? page
  // Before the app's own handlers, which may stop the event, and after them, as they may write.
  root?.addEventListener?.('reset', alignDefaults, true)
  root?.addEventListener?.('reset', alignDefaults)
}

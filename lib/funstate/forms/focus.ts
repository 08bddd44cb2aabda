import type { FormCore } from './form-core.js'

/** Focuses the first of `elements` that can take the focus, and says whether one could. */
function focusFirst(page: Document, elements: HTMLElement[]): boolean {
  return elements.some((element) => (element.focus(), page.activeElement === element))
}

/**
 * Takes the user to the first invalid field, and notes which of them cannot be seen. `near` is any
 * node of the form's document or shadow root.
 */
export function focusFirstError({ screen, shown }: FormCore, near?: Partial<Node>): void {
  const invalid = [...shown.facts.peek().messages.keys()].flatMap(
    (key) => screen.fields.get(key) ?? [],
  )
  const page = (near?.getRootNode?.() ?? globalThis.document) as Document | undefined
  const find = (...selectors: string[]): HTMLElement[] => [
    ...((selectors.length && page?.querySelectorAll?.<HTMLElement>(selectors.join())) || []),
  ]
  const inputOf = ({ id }: { id: string }): string => `[data-field="${id}"]`
  const messageOf = ({ id }: { id: string }): string => `[id="${id}"]`

  for (const field of invalid) {
    const parts = find(inputOf(field), messageOf(field))
    for (let part: Element | null | undefined = parts[0]; part; part = part.parentElement) {
      if (part.localName === 'details') (part as HTMLDetailsElement).open = true
    }
    field.isHidden = !!parts[0] && parts.every((part) => part.checkVisibility?.() === false)
  }
  screen.noteChange()

  // A component library may put the props on a wrapper around the input.
  const inputs = find(...invalid.flatMap((field) => [inputOf(field), `${inputOf(field)} *`]))
  if (focusFirst(page!, inputs)) return
  const native = invalid.find(({ input }) => input)
  if (native) return native.input!.focus?.()
  // The error of a whole list has a message and no input.
  const messages = find(...invalid.map(messageOf))
  for (const message of messages) message.tabIndex = -1
  focusFirst(page!, messages)
}

export interface FieldProps {
  readonly checked?: boolean | null
  readonly value?: string | number | readonly string[] | null
  readonly defaultValue?: string | number | null
}

/**
 * The props that React last gave an element. React DOM has kept them under this key since version 17.
 * The public way to a field is a `ref`, and one among a binding's props would replace the user's own.
 */
export function propsOf(element: object): FieldProps | undefined {
  const key = Object.keys(element).find((name) => name.startsWith('__reactProps$'))
  return key ? (element as Record<string, FieldProps>)[key] : undefined
}

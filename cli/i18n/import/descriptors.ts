import type { JsonNode } from '../catalogue/json-tree.js'

/** What tools write beside a message: notes for its translators, its place in the code, and more. */
const NOTE = /^(description|comments?|developer_comment|notes|context|meta)$/
const REFERENCE = /^(file|origin)$/
const OTHER = /^(id|start|end|line|col|message|placeholders|obsolete)$/

/** A message in an object, as in `{ "defaultMessage": …, "description": … }`. */
export interface Descriptor {
  message: JsonNode
  hasNote: boolean
  hasReference: boolean
}

/** The node as a descriptor whose message is under `field`, if that is all that it is. */
function descriptorWith(field: string, { children = [] }: JsonNode): Descriptor | undefined {
  const message = children.find(({ name, value }) => name === field && typeof value === 'string')
  const others = children.filter((child) => child !== message)
  const isKnown = ({ name }: JsonNode): boolean =>
    [NOTE, REFERENCE, OTHER].some((fields) => fields.test(name))
  if (!message || !others.every(isKnown)) return undefined

  const has = (fields: RegExp): boolean =>
    others.some(({ name, value, children }) => fields.test(name) && (value || children?.length))
  return { message, hasNote: has(NOTE), hasReference: has(REFERENCE) }
}

/**
 * The field that holds the message in every member of a file, if one does. These are likely names
 * in a group too, as in `error.message`, so a lone one proves nothing.
 */
export function sharedField({ children = [] }: JsonNode): string | undefined {
  if (children.flatMap((node) => node.children ?? []).length < 2) return undefined
  return ['translation', 'string', 'message'].find((field) =>
    children.every((node) => descriptorWith(field, node)),
  )
}

export function descriptorOf(node: JsonNode, field = 'defaultMessage'): Descriptor | undefined {
  return node.children && descriptorWith(field, node)
}

/** Whether a file is what `formatjs compile --ast` writes: a list of elements for each key. */
export function isCompiled({ children = [] }: JsonNode): boolean {
  const isElement = ({ children: fields = [] }: JsonNode): boolean =>
    fields.some(({ name, value }) => name === 'type' && typeof value === 'number') &&
    fields.some(({ name }) => name === 'value')
  const elements = children.flatMap((node) => node.children ?? [])
  return children.every(({ isList }) => isList) && elements.length > 0 && elements.every(isElement)
}

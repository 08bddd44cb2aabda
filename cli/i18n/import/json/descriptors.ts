import type { JsonNode } from '../../catalogue/json-tree.js'

/** What tools write beside a message: notes for its translators, its place in the code, and more. */
const NOTE = /^(description|comments?|developer_comment|notes|context|meta)$/
const REFERENCE = /^(file|origin)$/
const OTHER = /^(id|start|end|line|col|message|placeholders|obsolete|character_limit|hash)$/

/** A message in an object, as in `{ "defaultMessage": …, "description": … }`. */
export interface Descriptor {
  message: JsonNode
  comment: string
  hasReference: boolean
  placeholders?: JsonNode
}

export function childOf(node: JsonNode | undefined, name: string): JsonNode | undefined {
  return node?.children?.find((child) => child.name === name)
}

/** Every text within a node, since a description may be a list or an object. */
export function textsOf(node: JsonNode | undefined): string[] {
  if (node?.children) return node.children.flatMap(textsOf)
  return typeof node?.value === 'string' && node.value ? [node.value] : []
}

/** The node as a descriptor whose message is under `field`, if that is all that it is or `isSure`. */
export function descriptorOf(
  node: JsonNode,
  field = 'defaultMessage',
  isSure = false,
): Descriptor | undefined {
  const message = childOf(node, field)
  const others = node.children?.filter((child) => child !== message) ?? []
  const isKnown = ({ name }: JsonNode): boolean =>
    [NOTE, REFERENCE, OTHER].some((fields) => fields.test(name))
  if (typeof message?.value !== 'string' || !(isSure || others.every(isKnown))) return undefined

  const textsIn = (fields: RegExp): string[] =>
    others.filter(({ name }) => fields.test(name)).flatMap(textsOf)
  return {
    message,
    comment: textsIn(NOTE).join('\n'),
    hasReference: textsIn(REFERENCE).length > 0,
    placeholders: childOf(node, 'placeholders'),
  }
}

/**
 * The field that holds the message in every member of a file, if one does. These are likely names
 * in a group too, as in `error.message`, so a lone one proves nothing.
 */
export function sharedField({ children = [] }: JsonNode, isTold: boolean): string | undefined {
  if (!isTold && children.flatMap((node) => node.children ?? []).length < 2) return undefined
  const members = children.filter(({ name }) => name !== '$schema')
  return ['translation', 'string', 'message'].find((field) =>
    members.every((node) => descriptorOf(node, field)),
  )
}

/** Whether a file is what `formatjs compile --ast` writes: a list of elements for each key. */
export function isCompiled({ children = [] }: JsonNode): boolean {
  const isElement = (node: JsonNode): boolean =>
    typeof childOf(node, 'type')?.value === 'number' && Boolean(childOf(node, 'value'))
  const elements = children.flatMap((node) => node.children ?? [])
  return children.every(({ isList }) => isList) && elements.length > 0 && elements.every(isElement)
}

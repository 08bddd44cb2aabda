import jsonc from 'jsonc-parser'
import { CliError } from '../../errors.js'
import { placeOf } from '../../files/text.js'
import { DEEPEST_GROUP } from '../limits.js'

/** A member of a JSON file with its place. Unlike `JSON.parse`, the tree keeps repeated names. */
export interface JsonNode {
  name: string
  line: number
  /** The offsets of the name, the value, and the value's end. */
  start: number
  valueStart: number
  end: number
  value?: unknown
  children?: JsonNode[]
  isList?: boolean
}

/** Comments and trailing commas are allowed. */
export function parseJsonTree(text: string, file: string): JsonNode {
  const top: JsonNode = { name: '', line: 1, start: 0, valueStart: 0, end: 0, children: [] }
  const open = [top]
  let property: Pick<JsonNode, 'name' | 'line' | 'start'> | undefined

  function add(offset: number, length: number, line: number): JsonNode {
    const siblings = open.at(-1)!.children!
    const node: JsonNode = {
      name: property?.name ?? String(siblings.length),
      line: property?.line ?? line + 1,
      start: property?.start ?? offset,
      valueStart: offset,
      end: offset + length,
    }
    property = undefined
    siblings.push(node)
    return node
  }

  const begin = (isList: boolean) => (offset: number, length: number, line: number) => {
    if (open.length > DEEPEST_GROUP + 1) {
      throw new CliError(`${file}:${line + 1} is nested more than ${DEEPEST_GROUP} levels deep.`)
    }
    open.push(Object.assign(add(offset, length, line), { children: [], isList }))
  }
  const end = (offset: number): void => void (open.pop()!.end = offset + 1)

  const visitor: jsonc.JSONVisitor = {
    onObjectBegin: begin(false),
    onArrayBegin: begin(true),
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty: (name, start, _length, line) => (property = { name, start, line: line + 1 }),
    onLiteralValue: (value: unknown, offset, length, line) =>
      (add(offset, length, line).value = value),
    onError(code, offset) {
      const problem = jsonc.printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&')
      throw new CliError(
        `${placeOf(file, text, offset)} is not valid JSON: ${problem.toLowerCase()}.`,
      )
    },
  }
  jsonc.visit(text, visitor, { allowTrailingComma: true })

  const root = top.children![0]!
  if (!root.children || root.isList) {
    throw new CliError(`${file} must hold a JSON object of keys and messages.`)
  }
  return root
}

/** Calls `visit` with each member below `group` and its dotted key. False skips its children. */
export function walkMembers(
  group: JsonNode,
  visit: (node: JsonNode, key: string) => boolean | void,
  prefix = '',
): void {
  for (const node of group.children ?? []) {
    const key = prefix + node.name
    if (key !== '$schema' && visit(node, key) !== false && node.children) {
      walkMembers(node, visit, `${key}.`)
    }
  }
}

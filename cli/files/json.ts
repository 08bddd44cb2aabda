import { createRequire } from 'node:module'
import type { Node, ParseError } from 'jsonc-parser'
import { CliError } from '../errors.js'
import { applySplices, indentAt, insertion, type Splice } from './splice.js'
import { placeOf } from './text.js'

// Loaded on first use: most runs read only valid JSON, and edit none.
const jsonc = (): typeof import('jsonc-parser') =>
  createRequire(import.meta.url)('jsonc-parser') as typeof import('jsonc-parser')

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function parseTree(text: string, name: string): Node {
  const errors: ParseError[] = []
  const tree = jsonc().parseTree(text, errors, { allowTrailingComma: true })
  const [error] = errors
  if (!error && tree) return tree
  if (!error || !text.trim()) throw new CliError(`${name} is empty, where JSON was expected.`)
  const problem = jsonc()
    .printParseErrorCode(error.error)
    .replace(/\B[A-Z]/g, ' $&')
  throw new CliError(
    `${placeOf(name, text, error.offset)} is not valid JSON: ${problem.toLowerCase()}.`,
  )
}

/** Parses JSON, with or without comments and trailing commas. An error names line and column. */
export function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return jsonc().getNodeValue(parseTree(text, name))
  }
}

export function parseJsonObject(text: string, name: string): Record<string, unknown> {
  const value = parseJson(text, name)
  if (!isRecord(value)) throw new CliError(`${name} must hold a JSON object.`)
  return value
}

const endOf = ({ offset, length }: Node): number => offset + length

function insertProperty(
  text: string,
  object: Node,
  key: string,
  value: unknown,
  sorted: boolean,
): Splice {
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  '
  const properties = object.children ?? []
  const [first] = properties
  const outer = indentAt(text, object.offset)
  const gap = first ? (/\s*$/.exec(text.slice(0, first.offset))?.[0] ?? '') : `\n${outer}${unit}`
  const json = JSON.stringify(value, null, gap.includes('\n') ? unit : undefined)
  const member = `${JSON.stringify(key)}: ${json.replaceAll('\n', gap)}`
  if (!first) return insertion(object.offset + 1, `${gap}${member}\n${outer}`)

  const above = properties.findLast(({ children }) => !sorted || children?.[0]?.value < key)
  return above
    ? insertion(endOf(above), `,${gap}${member}`)
    : insertion(first.offset, `${member},${gap}`)
}

/**
 * Sets one value and keeps every other byte, which jsonc-parser's own `modify` does not: it
 * reformats the neighbouring line. `sorted` puts a new key in alphabetical order.
 */
export function setJson(
  text: string,
  path: string[],
  value: unknown,
  { sorted = false } = {},
): string {
  const tree = parseTree(text, 'The file')
  const [parentPath, key] = [path.slice(0, -1), path.at(-1) ?? '']
  const parent = jsonc().findNodeAtLocation(tree, parentPath)
  if (parentPath.length && parent?.type !== 'object')
    return setJson(text, parentPath, { [key]: value })

  const node = jsonc().findNodeAtLocation(tree, path)
  const splice = node
    ? { start: node.offset, end: endOf(node), text: JSON.stringify(value) }
    : insertProperty(text, parent ?? tree, key, value, sorted)
  return applySplices(text, [splice]).text
}

/** Adds strings to the end of the array at `path`, which is made if there is none. */
export function appendJson(text: string, path: string[], items: string[]): string {
  const array = jsonc().findNodeAtLocation(parseTree(text, 'The file'), path)
  const last = array?.type === 'array' ? array.children?.at(-1) : undefined
  if (!last) return setJson(text, path, items)
  const gap = /\n[ \t]*$/.exec(text.slice(0, last.offset))?.[0] ?? ' '
  const added = items.map((item) => `,${gap}${JSON.stringify(item)}`).join('')
  return applySplices(text, [insertion(endOf(last), added)]).text
}

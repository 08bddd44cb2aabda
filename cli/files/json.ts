import { createRequire } from 'node:module'
import type { Node, ParseError } from 'jsonc-parser'
import { CliError } from '../errors.js'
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

/** Sets one value and keeps the rest of the text. `sorted` puts a new key in alphabetical order. */
export function setJson(
  text: string,
  path: string[],
  value: unknown,
  { sorted = false } = {},
): string {
  const key = path.at(-1) ?? ''
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0]
  const edits = jsonc().modify(text, path, value, {
    formattingOptions: { insertSpaces: !indent?.includes('\t'), tabSize: indent?.length ?? 2 },
    getInsertionIndex: (keys) => (sorted ? keys.filter((other) => other < key) : keys).length,
  })
  return jsonc().applyEdits(text, edits)
}

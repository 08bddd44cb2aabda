import type { TSType } from '@babel/types'
import { splitAtStrings } from '../code/literals.js'
import { endOf, parseCode, walk } from '../code/parse.js'
import { CliError, UsageError } from '../errors.js'
import { nearest } from '../nearest.js'

/** A type that the user typed, known to be one type and nothing more. */
export interface TypeText {
  code: string
  node: TSType
  /** The names that it refers to and that the language does not supply. */
  names: string[]
}

const keywords = ['string', 'number', 'boolean', 'bigint', 'null', 'undefined', 'unknown', 'void']
const fromOtherLanguages = new Map(
  Object.entries({
    int: 'number',
    float: 'number',
    bool: 'boolean',
    str: 'string',
    text: 'string',
    date: 'Date',
  }),
)

/** Types that need no import, and that a generated type must not hide. */
export function isGlobalType(name: string): boolean {
  const onlyTypes =
    /^(Record|Partial|Required|Pick|Omit|Exclude|Extract|Readonly(Array|Map|Set)?|NonNullable)$/
  return onlyTypes.test(name) || (/^[A-Z]/.test(name) && name in globalThis)
}

/** Spaces a type as Prettier would, leaving its strings alone. */
function spaced(text: string): string {
  const parts = splitAtStrings(text)
  const space = (code: string): string =>
    code
      .replace(/\s*(\||&|=>)\s*/g, ' $1 ')
      .replace(/\s*([:;,])\s*/g, '$1 ')
      .replace(/\{\s*(?![\s}])/g, '{ ')
      .replace(/(?<![\s{])\s*\}/g, ' }')
      .replace(/\s+/g, ' ')
  return parts
    .map((part, index) => (index % 2 ? part : space(part)))
    .join('')
    .trim()
}

export function tryParseType(text: string): TypeText | undefined {
  const prefix = 'type T = '
  let code = spaced(text)
  try {
    const { program, comments } = parseCode(prefix + code, 'type.ts')
    const [statement, ...more] = program.body
    const isMore = more.length > 0 || comments?.length || /[\r\n\u2028\u2029]|;$/.test(code)
    if (isMore || statement?.type !== 'TSTypeAliasDeclaration') return undefined

    const names = new Set<string>()
    walk(statement, (node) => {
      const last = endOf(node) - prefix.length - 1
      if (node.type === 'TSPropertySignature' && code[last] === ',') {
        code = `${code.slice(0, last)};${code.slice(last + 1)}`
      }
      if (node.type !== 'TSTypeReference' || node.typeName.type !== 'Identifier') return
      if (!isGlobalType(node.typeName.name)) names.add(node.typeName.name)
    })
    return { code, node: statement.typeAnnotation, names: [...names] }
  } catch (error) {
    if (error instanceof CliError) return undefined
    throw error
  }
}

export function parseType(text: string): TypeText {
  const type = tryParseType(text)
  if (!type) {
    throw new UsageError(
      `${JSON.stringify(text)} is not a TypeScript type. Examples are number, string[] and "{ id: string }".`,
    )
  }
  walk(type.node, (node) => {
    if (node.type !== 'TSTypeReference' || node.typeName.type !== 'Identifier') return
    const { name } = node.typeName
    if (/^(String|Number|Boolean|BigInt)$/.test(name)) {
      throw new UsageError(
        `${name} is the type of a wrapper object. Did you mean ${name.toLowerCase()}?`,
      )
    }
  })
  const slip = type.names.find((name) => /^[a-z]/.test(name))
  if (slip === undefined) return type
  const meant = fromOtherLanguages.get(slip) ?? nearest(slip, keywords)
  const advice = meant ? `Did you mean ${meant}?` : `For the text itself, quote it: "'${slip}'".`
  throw new UsageError(`There is no type ${slip}. ${advice}`)
}

/** A reminder of the names that a type uses and the file does not yet know. */
export function undeclaredNotes({ names }: TypeText, text: string, path: string): string[] {
  const known = new Set(text.split(/[^\p{ID_Continue}$]+/u))
  return names
    .filter((name) => !known.has(name))
    .map((name) => `Declare or import the type ${name} in ${path}.`)
}

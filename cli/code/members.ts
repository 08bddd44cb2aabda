import type { Node, ObjectExpression, TSInterfaceBody, TSTypeLiteral } from '@babel/types'
import { indentAt, insertion, lineStart, type Splice } from '../files/splice.js'
import { endOf, startOf } from './parse.js'
import { layOut, type Source } from './source.js'

/** Anything that lists members between braces. */
export type Braces = ObjectExpression | TSTypeLiteral | TSInterfaceBody

const lineWidth = 80

function membersOf(braces: Braces): Node[] {
  if (braces.type === 'ObjectExpression') return braces.properties
  return braces.type === 'TSTypeLiteral' ? braces.members : braces.body
}

export function keyOf(member: Node): string | undefined {
  if (!('key' in member)) return undefined
  const { key } = member
  if (key.type === 'StringLiteral' || key.type === 'NumericLiteral') return String(key.value)
  return key.type === 'Identifier' && !('computed' in member && member.computed)
    ? key.name
    : undefined
}

export function findMember(braces: Braces, key: string): Node | undefined {
  return membersOf(braces).findLast((member) => keyOf(member) === key)
}

/** On a line of its own, below the last member and any comment after it. */
function addLine(source: Source, braces: Braces, code: string): Splice[] {
  const { text, style } = source
  const close = endOf(braces) - 1
  const last = membersOf(braces).at(-1)
  const indent = last ? indentAt(text, startOf(last)) : indentAt(text, close) + style.indent
  const isObject = braces.type === 'ObjectExpression'
  const lacksComma = isObject && last && braces.extra?.trailingComma === undefined
  const endsInComma = isObject ? !lacksComma : last && text[endOf(last) - 1] === ','
  const line = `${indent}${layOut(source, code, indent)}${endsInComma ? ',' : ''}\n`
  return [
    ...(lacksComma ? [insertion(endOf(last), ',')] : []),
    insertion(lineStart(text, close), line),
  ]
}

/** Opens braces that are on one line, to give each member its own. */
function spread(source: Source, braces: Braces, code: string): Splice[] {
  const { text, style } = source
  const outer = indentAt(text, startOf(braces))
  const newLine = `\n${outer}${style.indent}`
  const typeSeparator = style.semicolons ? ';' : ''
  const separator = braces.type === 'ObjectExpression' ? ',' : typeSeparator
  const splices: Splice[] = []
  let start = startOf(braces) + 1
  const breakLine = (): string => (splices.length ? separator : '') + newLine
  for (const member of membersOf(braces)) {
    splices.push({ start, end: startOf(member), text: breakLine() })
    // The member of a type includes its separator.
    start = endOf(member) - Number(/[;,]/.test(text.charAt(endOf(member) - 1)))
  }
  const added = `${breakLine()}${layOut(source, code, newLine.slice(1))}${separator}\n${outer}`
  return [...splices, { start, end: endOf(braces) - 1, text: added }]
}

/** Appends a member, given in the templates' style, in the layout that the braces have. */
export function addMember(source: Source, braces: Braces, code: string): Splice[] {
  const { text, file } = source
  const [open, close] = [startOf(braces), endOf(braces) - 1]
  const closingLine = text.slice(lineStart(text, close), close)
  if (!closingLine.trim()) return addLine(source, braces, code)

  const last = membersOf(braces).at(-1)
  const fits = !code.includes('\n') && closingLine.length + code.length + 5 <= lineWidth
  const hasComment = file.comments?.some((one) => open < startOf(one) && endOf(one) <= close)
  const isOneLine = lineStart(text, close) <= open
  const isObject = braces.type === 'ObjectExpression'
  if (isOneLine && !hasComment && !(fits && last)) return spread(source, braces, code)

  const inline = layOut(source, code, indentAt(text, close))
  if (!last) return [insertion(close, `${inline} `)]
  const separator = isObject ? ',' : /[;,]/.test(text.charAt(endOf(last) - 1)) ? '' : ';'
  return [insertion(endOf(last), `${separator} ${inline}`)]
}

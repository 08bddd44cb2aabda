import type { Node } from '@babel/types'
import { endOf, startOf, walk } from '../../code/parse.js'
import { lastName } from '../rewrite/components.js'
import type { Module } from './expressions.js'
import type { Text } from './find-text.js'
import { ignoredRanges } from './ignored-ranges.js'
import { isNamedAsCode, isProse } from './wording.js'

/** Where a string is a name, is compared, or is for a developer's eyes. */
function isForDevelopers(node: Node, parent: Node | undefined): boolean {
  if (/^(Import|ExportAll)Declaration$|^TS(LiteralType|EnumDeclaration)$/.test(node.type))
    return true
  if (parent && 'key' in parent && parent.key === node) return true
  if (parent?.type === 'SwitchCase' && parent.test === node) return true
  switch (node.type) {
    case 'BinaryExpression':
      return /^[=!]=/.test(node.operator)
    case 'JSXAttribute':
      return node.value?.type === 'StringLiteral'
    case 'ObjectProperty':
      return isNamedAsCode(lastName(node.key) ?? 'text') && node.value.type === 'StringLiteral'
    case 'AssignmentExpression':
      return lastName(node.left) === 'displayName'
    case 'NewExpression':
      return (lastName(node.callee) ?? '').endsWith('Error')
    case 'CallExpression':
      return 'object' in node.callee && lastName(node.callee.object) === 'console'
    default:
      return false
  }
}

/**
 * The lines of strings that read like text and are not in JSX, as in a toast or a schema. Whether
 * such a string is shown, stored or compared cannot be told from where it is written.
 */
export function linesOfTextOutsideJsx(module: Module, found: Text[]): number[] {
  const isIgnored = ignoredRanges(module)
  const lines = new Set<number>()
  walk(module.source.file, (node, parent) => {
    if (isForDevelopers(node, parent)) return false
    const quasis = node.type === 'TemplateLiteral' ? node.quasis.map(({ value }) => value.raw) : []
    if (!isProse(node.type === 'StringLiteral' ? node.value : quasis.join('0'))) return true
    const range = { start: startOf(node), end: endOf(node) }
    const isFound = found.some(({ start, end }) => start <= range.start && range.end <= end)
    if (!isFound && !isIgnored(range)) lines.add(node.loc!.start.line)
    return true
  })
  return [...lines]
}

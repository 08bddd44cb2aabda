import type { Node } from '@babel/types'
import { withoutCasts } from './syntax-tree.js'

/** The text of a string, or of a template with no values. */
export function fixedText(node: Node): string | undefined {
  if (node.type === 'StringLiteral') return node.value
  const isFixed = node.type === 'TemplateLiteral' && !node.expressions.length
  return isFixed ? node.quasis[0]!.value.cooked : undefined
}

/** A string, a template, or a sum that one of those makes a string. */
export function isWrittenString(node: Node): boolean {
  if (node.type !== 'BinaryExpression') return /^(String|Template)Literal$/.test(node.type)
  return node.operator === '+' && (isWrittenString(node.left) || isWrittenString(node.right))
}

/** The values that an expression may come to, through its conditions and fallbacks. */
export function outcomesOf(given: Node): Node[] {
  const node = withoutCasts(given)
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].flatMap(outcomesOf)
  if (node.type !== 'LogicalExpression') return [node]
  return (node.operator === '&&' ? [node.right] : [node.left, node.right]).flatMap(outcomesOf)
}

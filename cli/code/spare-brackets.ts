import type { Node, TSAsExpression, TSSatisfiesExpression } from '@babel/types'
import { deletion, type Splice } from '../files/splice.js'
import { endOf, startOf } from './parse.js'

/** Whether any expression but a comma's may stand in this place with no brackets. */
function isOpenPlace(node: Node, parent: Node | undefined): boolean {
  switch (parent?.type) {
    case 'ArrayExpression':
    case 'JSXExpressionContainer':
    case 'ObjectProperty':
    case 'ReturnStatement':
    case 'VariableDeclarator':
      return true
    case 'AssignmentExpression':
      return parent.right === node
    case 'CallExpression':
    case 'NewExpression':
      return parent.callee !== node
    default:
      return false
  }
}

/** `a`, `a.b` and `a.b[c]`, which no operator can take apart. */
function isReference(node: Node): boolean {
  if (node.type === 'MemberExpression') return isReference(node.object)
  return node.type === 'Identifier' || node.type === 'ThisExpression'
}

/** Only brackets that hug the node and touch no word, so that `return(a)` stays two words. */
function dropBrackets(text: string, node: Node): Splice[] {
  const [open, close] = [startOf(node) - 1, endOf(node)]
  const canGo =
    node.extra?.parenStart === open &&
    text[close] === ')' &&
    !/[\w$]/.test(text.charAt(open - 1) + text.charAt(close + 1))
  return canGo ? [deletion(open, open + 1), deletion(close, close + 1)] : []
}

/** The brackets that only a cast needed: those of `(a ?? b) as T` and of `(a as T).b`. */
export function dropSpareBrackets(
  text: string,
  cast: TSAsExpression | TSSatisfiesExpression,
  parent: Node | undefined,
): Splice[] {
  const { expression } = cast
  if (isReference(expression)) return dropBrackets(text, cast)
  const isSafe = cast.extra?.parenthesized === true || isOpenPlace(cast, parent)
  return isSafe && expression.type !== 'SequenceExpression' ? dropBrackets(text, expression) : []
}

import type { CallExpression, MemberExpression, Node } from '@babel/types'
import type { OptionalCallExpression, OptionalMemberExpression } from '@babel/types'
import { withoutCasts } from '../../i18n/rewrite/syntax-tree.js'
import { parentOf, type Place } from './modules.js'

export type Call = CallExpression | OptionalCallExpression
export type Member = MemberExpression | OptionalMemberExpression

export const isCall = (node: Node | undefined): node is Call =>
  node?.type === 'CallExpression' || node?.type === 'OptionalCallExpression'

export const isMember = (node: Node | undefined): node is Member =>
  node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression'

/** The name that `a.b`, `a['b']`, `{ b: 1 }` or `b="1"` has. A computed one has none. */
export function nameOf(node: Node): string | undefined {
  if (node.type === 'JSXAttribute') {
    return node.name.type === 'JSXIdentifier' ? node.name.name : undefined
  }
  if (!isMember(node) && !('key' in node)) return undefined
  const name = isMember(node) ? node.property : node.key
  if (name.type === 'StringLiteral' || name.type === 'NumericLiteral') return String(name.value)
  return name.type === 'Identifier' && !('computed' in node && node.computed)
    ? name.name
    : undefined
}

/** The last name of what is called: `memo` for both `memo(…)` and `React.memo(…)`. */
export function calledName(call: Call): string {
  const callee = withoutCasts(call.callee)
  return callee.type === 'Identifier' ? callee.name : (nameOf(callee) ?? '')
}

/** React's functions that give back what stands for their first argument. */
export const isWrapper = (node: Node | undefined): node is Call =>
  isCall(node) && /^(memo|forwardRef|useCallback)$/.test(calledName(node))

/** The fixed texts of a string, between which anything may stand: `['errors.', '']`. */
export function fixedTexts(expression: Node): string[] {
  const node = withoutCasts(expression)
  if (node.type === 'StringLiteral') return [node.value]
  if (node.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.cooked ?? '')
  if (node.type !== 'BinaryExpression' || node.operator !== '+') return ['', '']
  const [left, [next = '', ...rest]] = [fixedTexts(node.left), fixedTexts(node.right)]
  return [...left.slice(0, -1), left.at(-1) + next, ...rest]
}

/** The list of a hook such as `useEffect`, whose items React only compares. */
export function isDependencyList(list: Place): boolean {
  const call = parentOf(list)
  return (
    list.node.type === 'ArrayExpression' &&
    isCall(call) &&
    /^use(\w*Effect|Memo|Callback|ImperativeHandle)$/.test(calledName(call))
  )
}

/** What can be told of an expression that is to become a value of a message. */
import type { Node } from '@babel/types'
import { isFunction } from '../../code/bindings.js'
import { walk } from '../../code/parse.js'
import type { Source } from '../../code/source.js'
import { lastName } from '../rewrite/components.js'
import type { SyntaxTree } from '../rewrite/syntax-tree.js'
import type { ProjectTypes, ValueKind } from '../rewrite/project-types.js'

/** One module, and all that can be asked about it. */
export interface Module {
  source: Source
  tree: SyntaxTree
  types: ProjectTypes
}

const GIVES_STRING =
  /^(String|to(Fixed|(Locale\w*)?String|UpperCase|LowerCase)|join|trim|pad(Start|End))$/

/** A constant's value, for a name that has one. */
function constantOf({ tree }: Module, node: Node): Node | undefined {
  const name = node.type === 'Identifier' && tree.declarationOf(node.name, node)
  const declarator = name ? tree.parentOf(name) : undefined
  if (declarator?.type !== 'VariableDeclarator') return undefined
  const declaration = tree.parentOf(declarator)
  const isConstant = declaration?.type === 'VariableDeclaration' && declaration.kind === 'const'
  return isConstant && declarator.init?.type !== 'Identifier'
    ? (declarator.init ?? undefined)
    : undefined
}

/** Whether a value is the size of a collection, and so a whole number that is not negative. */
export function isSize(module: Module, given: Node): boolean {
  const node = constantOf(module, given) ?? given
  return node.type === 'MemberExpression' && lastName(node) === 'length'
}

function evidentKind(node: Node): ValueKind | undefined {
  switch (node.type) {
    case 'NumericLiteral':
      return 'number'
    case 'StringLiteral':
    case 'TemplateLiteral':
      return 'plain'
    case 'JSXElement':
    case 'JSXFragment':
      return 'other'
    case 'UnaryExpression':
      return node.operator === '!' ? 'boolean' : undefined
    case 'BinaryExpression':
      if (/^([=!]==?|[<>]=?)$/.test(node.operator)) return 'boolean'
      return node.operator === '+' ? 'plain' : /^[-*/%]$/.test(node.operator) ? 'number' : undefined
    case 'CallExpression':
      return GIVES_STRING.test(lastName(node.callee) ?? '') ? 'plain' : undefined
    case 'ConditionalExpression': {
      const kind = evidentKind(node.consequent)
      return kind === evidentKind(node.alternate) ? kind : undefined
    }
    default:
      return undefined
  }
}

export function kindOf(module: Module, node: Node): ValueKind | undefined {
  if (isSize(module, node)) return 'number'
  const evident = evidentKind(constantOf(module, node) ?? node)
  // A sum may be a number, which only its type shows.
  if (evident && node.type !== 'BinaryExpression' && node.type !== 'Identifier') return evident
  return module.types.kindOf(module.source, node) ?? evident
}

/** The list of `[…].map(…)`, as a list of one or none. */
export function mappedList(node: Node): Node[] {
  const callee = node.type === 'CallExpression' ? node.callee : undefined
  return callee?.type === 'MemberExpression' && lastName(callee) === 'map' ? [callee.object] : []
}

/** Whether reading it twice gives the same value and does nothing else. */
export function isRepeatable(node: Node): boolean {
  if (node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression') {
    return isRepeatable(node.object) && isRepeatable(node.property)
  }
  return /^(Identifier|ThisExpression|(String|Numeric)Literal)$/.test(node.type)
}

function isReassignable({ tree }: Module, node: Node): boolean {
  const name = node.type === 'Identifier' && tree.declarationOf(node.name, node)
  const declaration =
    name && tree.ancestorsOf(name).find((one) => /Declaration$/.test(one.type) || isFunction(one))
  return !!declaration && declaration.type === 'VariableDeclaration' && declaration.kind !== 'const'
}

/**
 * Whether code means the same, to the compiler too, inside a callback. `await` and hooks cannot go
 * there, and TypeScript forgets there what it had learnt of a property or a `let`.
 */
export function fitsInCallback(module: Module, code: Node): boolean {
  const { source, types } = module
  let fits = true
  walk(code, (node) => {
    if (isFunction(node)) return false
    const isHook =
      node.type === 'CallExpression' && /^use([A-Z]|$)/.test(lastName(node.callee) ?? '')
    const mayBeNarrowed = node.type === 'MemberExpression' || isReassignable(module, node)
    if (isHook || /^(Await|Yield)Expression$/.test(node.type)) fits = false
    else if (mayBeNarrowed && types.isNarrowed(source, node)) fits = false
    return fits
  })
  return fits
}

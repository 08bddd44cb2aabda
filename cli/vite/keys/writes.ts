/** Tells whether a variable can come to hold something that its declaration does not show. */
import type { Node } from '@babel/types'
import { isCast, withoutCasts } from '../../i18n/rewrite/syntax-tree.js'
import { at, parentOf, type Module, type Place } from './modules.js'
import { calledName, isCall, isMember, nameOf } from './syntax.js'

const ADDS_ITEMS = /^(push|unshift|splice|fill)$/
const ONLY_READS = /^(keys|values|entries|freeze|isArray|stringify|log)$/

function isTarget(place: Place): boolean {
  const parent = parentOf(place)!
  switch (parent.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === place.node
    case 'ObjectProperty':
      return parent.value === place.node && parentOf(at(place, parent))?.type === 'ObjectPattern'
    default:
      return /^(UpdateExpression|ArrayPattern|RestElement)$/.test(parent.type)
  }
}

/** Whether a use of a variable assigns to it or to anything inside it, or adds to a list in it. */
export function isWrite(use: Place): boolean {
  const parent = parentOf(use)
  if (isCast(parent) || (isMember(parent) && parent.object === use.node)) {
    return isWrite(at(use, parent))
  }
  if (!isCall(parent)) return isTarget(use)
  if (parent.callee === use.node) return ADDS_ITEMS.test(calledName(parent))
  return calledName(parent) === 'assign' && parent.arguments[0] === use.node
}

/** How many objects and lists deep a literal is. */
export function depthOf(node: Node | null): number {
  if (isCast(node ?? undefined)) return depthOf(withoutCasts(node!))
  if (node?.type === 'ObjectProperty') return depthOf(node.value)
  if (node?.type === 'ArrayExpression')
    return 1 + Math.max(0, ...new Set(node.elements.map(depthOf)))
  if (node?.type !== 'ObjectExpression') return 0
  return 1 + Math.max(0, ...new Set(node.properties.map(depthOf)))
}

/** Whether a use hands a table of some depth, or a table inside it, to code that may write to it. */
export function isHandedOn(use: Place, depth: number): boolean {
  const parent = parentOf(use)
  if (!depth || !parent) return false
  if (isCast(parent)) return isHandedOn(at(use, parent), depth)
  if (isMember(parent)) return parent.object === use.node && isHandedOn(at(use, parent), depth - 1)
  if (parent.type === 'VariableDeclarator') return parent.id.type === 'Identifier'
  if (isCall(parent)) return parent.callee !== use.node && !ONLY_READS.test(calledName(parent))
  return /^(ObjectProperty|ReturnStatement|(Assignment|New)Expression)$/.test(parent.type)
}

/** Whether a module assigns to a property of this name, of whichever object. */
export function assignsProperty(module: Module, name: string | undefined): boolean {
  return module
    .nodes('AssignmentExpression')
    .some(({ left }) => isMember(left) && name !== undefined && nameOf(left) === name)
}

/** Whether the types or the engine keep a literal from being changed. */
export function isReadOnly(node: Node): boolean {
  if (isCall(node)) return calledName(node) === 'freeze'
  if (!isCast(node)) return false
  const type = node.type === 'TSAsExpression' ? node.typeAnnotation : undefined
  const name = type?.type === 'TSTypeReference' ? type.typeName : undefined
  return (name?.type === 'Identifier' && name.name === 'const') || isReadOnly(node.expression)
}

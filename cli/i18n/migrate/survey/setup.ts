import type { Node } from '@babel/types'
import type { Source } from '../../../code/source.js'
import { lastName } from '../../rewrite/components.js'
import type { SyntaxTree } from '../../rewrite/syntax-tree.js'
import { callOf, constantOf, importsOf, isCall, memberOf } from '../syntax.js'

/** A call of `init` on an i18next instance. */
export interface InitCall {
  /** The start of the chain: the `i18next` of `i18next.use(…).init(…)`. */
  instance: Node
  options: Node | undefined
}

/** The end of a chain such as `.use(a).use(b).init(…)`, each step of which gives the instance. */
function followChain(tree: SyntaxTree, start: Node): { end: Node; init?: Node[] } {
  const member = memberOf(tree, start)
  const call = member && callOf(tree, member.node)
  if (call && member.name === 'init') return { end: start, init: call.arguments }
  return call && member.name === 'use' ? followChain(tree, call) : { end: start }
}

/** Every expression of a module that is an i18next instance, through the variables that hold one. */
function instancesOf(source: Source, tree: SyntaxTree): Node[] {
  const found = importsOf(source).flatMap(({ from, name, local }): Node[] => {
    if (from !== 'i18next') return []
    const uses = tree.referencesTo(local)
    if (name === 'createInstance') return uses.flatMap((use) => callOf(tree, use) ?? [])
    return name === 'default' || name === '*' ? uses : []
  })
  for (const node of found) {
    const { end } = followChain(tree, node)
    const member = memberOf(tree, end)
    const parent = tree.parentOf(end)
    if (member?.name === 'createInstance') found.push(callOf(tree, member.node) ?? member.node)
    else if (parent?.type === 'VariableDeclarator' && parent.id.type === 'Identifier') {
      found.push(...tree.referencesTo(parent.id).filter((use) => !found.includes(use)))
    }
  }
  return found
}

/** The arguments of the `createInstance(…)` that an expression comes from. */
function creationOptions(tree: SyntaxTree, instance: Node): Node | undefined {
  const node = constantOf(tree, instance)
  return isCall(node) && lastName(node.callee) === 'createInstance' ? node.arguments[0] : undefined
}

export function initCallsOf(source: Source, tree: SyntaxTree): InitCall[] {
  return instancesOf(source, tree).flatMap((node) => {
    const parent = tree.parentOf(node)
    const isFollowed = isCall(parent) && lastName(parent.callee) === 'followI18next'
    const instance = isFollowed ? parent : node
    const { init } = followChain(tree, instance)
    const options = init?.find(({ type }) => !type.includes('Function'))
    return init ? [{ instance, options: options ?? creationOptions(tree, node) }] : []
  })
}

/** The names under which a module exports an i18next instance. */
export function instanceExportsOf(source: Source, tree: SyntaxTree): string[] {
  return instancesOf(source, tree).flatMap((node) => {
    const parent = tree.parentOf(followChain(tree, node).end)
    if (parent?.type === 'ExportDefaultDeclaration') return ['default']
    if (parent?.type === 'ExportSpecifier') return lastName(parent.exported) ?? []
    const isExported =
      parent?.type === 'VariableDeclarator' &&
      tree.ancestorsOf(parent)[1]?.type === 'ExportNamedDeclaration'
    return (isExported && lastName(parent.id)) || []
  })
}

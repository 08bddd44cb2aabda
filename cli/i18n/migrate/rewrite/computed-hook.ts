import type { CallExpression, Identifier, Node, VariableDeclarator } from '@babel/types'
import { endOf, startOf } from '../../../code/parse.js'
import { Unsafe, type Site } from '../site.js'
import { isDependency, membersOf } from '../syntax.js'
import { scopeOfHook } from './hook-scope.js'
import type { Module } from './module.js'
import { siteOfT } from './t-use.js'
import { memberCode } from './values.js'

function isComputed(module: Module, call: CallExpression): boolean {
  try {
    return !scopeOfHook(module, call)
  } catch (error) {
    if (error instanceof Unsafe) return true
    throw error
  }
}

/**
 * A `const { t } = useTranslation(ns)` whose namespace or key prefix is computed. Its `t` becomes
 * one that looks keys up, so its calls stay as they are. That takes all of them, or none.
 */
export function sitesOfComputedHook(
  module: Module,
  declarator: VariableDeclarator,
  parts: Map<string, Identifier>,
): Site[] | undefined {
  const call = declarator.init as CallExpression
  const [ns, options] = call.arguments
  const { values, isOpen } = membersOf(options)
  const t = parts.get('t')
  const isPlain = !isOpen && [...values.keys()].every((name) => name === 'keyPrefix')
  if (!t || parts.size > 1 || !isPlain || !isComputed(module, call)) return undefined

  const uses = module.usesOf(t).filter((use) => !isDependency(module.tree, use))
  const isGivenToTrans = (use: Node): boolean =>
    module.tree.ancestorsOf(use)[1]?.type === 'JSXAttribute'
  const origin = { scope: 'computed' as const, typed: () => t.name, lookup: () => t.name }
  const sites = uses.map((use) => siteOfT(module, use, () => origin))
  if (sites.some(({ reason }) => reason) || uses.some(isGivenToTrans)) return undefined

  function apply(): void {
    const given = Object.entries({ ns, keyPrefix: values.get('keyPrefix') })
    const members = given.flatMap(([name, node]) =>
      node ? [memberCode(module, name, module.codeOf(node))] : [],
    )
    const hook = `${module.scope.importName('useTranslator')}().t`
    module.release(call.callee)
    module.replace(
      { start: startOf(declarator), end: endOf(declarator) },
      `${t!.name} = ${module.support('lookup')}(${hook}, { ${members.join(', ')} })`,
    )
  }
  const unchanged = sites.map(({ node }): Site => ({
    node,
    rewrite: { kind: 'lookup', apply() {} },
  }))
  return [{ node: call, rewrite: { kind: 'other', apply } }, ...unchanged]
}

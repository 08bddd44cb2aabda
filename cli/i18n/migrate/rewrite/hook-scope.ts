import type { CallExpression, Node } from '@babel/types'
import type { KeyScope } from '../catalogue/keys.js'
import { Unsafe } from '../site.js'
import { constantOf, membersOf, stringOf } from '../syntax.js'
import { stringsOf } from '../types.js'
import type { Module } from './module.js'

/** The one text that code stands for. Of a list that is the first, as only that is searched. */
function fixedText(module: Module, given: Node | undefined, what: string): string | undefined {
  const node = given && constantOf(module.tree, given)
  if (!node || node.type === 'NullLiteral') return undefined
  if (node.type === 'Identifier' && node.name === 'undefined') return undefined
  if (node.type === 'ArrayExpression') return fixedText(module, node.elements[0] ?? undefined, what)
  const written = stringOf(node)
  const [text, other] = written === undefined ? (stringsOf(module, node, true) ?? []) : [written]
  if (text !== undefined && other === undefined) return text || undefined
  throw new Unsafe(`has a ${what} that is computed. Write it out, and run this again.`)
}

/** Reads the arguments that `useTranslation` and `withTranslation` share. */
export function scopeOfHook(
  module: Module,
  { arguments: [ns, options] }: CallExpression,
): KeyScope {
  const { values, isOpen } = membersOf(options && constantOf(module.tree, options))
  const other = [...values.keys()].find((name) => name !== 'keyPrefix' && name !== 'useSuspense')
  if (other || isOpen) {
    throw new Unsafe(
      `is set up with ${other ? `the option ${other}` : 'computed options'}, which useTranslator does not take.`,
    )
  }
  return {
    ns: fixedText(module, ns, 'namespace'),
    keyPrefix: fixedText(module, values.get('keyPrefix'), 'key prefix'),
  }
}

import type { Node, TemplateLiteral } from '@babel/types'
import { isTypeScript, startOf } from '../../../code/parse.js'
import { withoutCasts } from '../../rewrite/syntax-tree.js'
import { stringOf } from '../syntax.js'
import { stringsOf } from '../types.js'
import type { Module } from './module.js'

/** One part of a key's code, with every key that it can be. */
export interface KeyPart {
  node: Node
  keys: string[]
  /** The key is written out, and not only known from a type. */
  isWritten: boolean
}

const MOST_KEYS = 200

function templateKeys(
  module: Module,
  { quasis, expressions }: TemplateLiteral,
): string[] | undefined {
  let keys = [quasis[0]!.value.cooked ?? '']
  for (const [at, expression] of expressions.entries()) {
    const choices = stringsOf(module, expression)
    if (!choices || choices.length * keys.length > MOST_KEYS) return undefined
    keys = keys.flatMap((key) => choices.map((one) => key + one + quasis[at + 1]!.value.cooked))
  }
  return keys
}

/** The parts of a key, one for each branch of a condition. A key that could be any text has none. */
export function partsOfKey(module: Module, node: Node): KeyPart[] | undefined {
  const written = stringOf(node)
  if (written !== undefined) return [{ node, keys: [written], isWritten: true }]
  if (node.type === 'ConditionalExpression') {
    const [yes, no] = [node.consequent, node.alternate].map((one) => partsOfKey(module, one))
    return yes && no && [...yes, ...no]
  }
  if (!isTypeScript(module.source.path) || withoutCasts(node) !== node) return undefined
  const keys =
    node.type === 'TemplateLiteral' ? templateKeys(module, node) : stringsOf(module, node)
  return keys && keys.length <= MOST_KEYS ? [{ node, keys, isWritten: false }] : undefined
}

/** The edit that makes a part give the catalogue's keys, if there is one. */
export function editOfKey(
  module: Module,
  part: KeyPart,
  found: string[],
): (() => void) | undefined {
  const { node, keys } = part
  if (keys.every((key, at) => key === found[at]) && withoutCasts(node) === node) return () => {}
  if (part.isWritten) {
    return () => {
      module.release(node)
      module.replace(node, module.quote(found[0]!))
    }
  }
  if (node.type !== 'TemplateLiteral') return undefined

  // Only a template's first words can change: `cart:item.${kind}` becomes `cart.item.${kind}`.
  const { raw, cooked } = node.quasis[0]!.value
  const tails = keys.map((key) => key.slice(raw.length))
  const head = found[0]!.slice(0, found[0]!.length - tails[0]!.length)
  const fits =
    raw === cooked && !/[`\\$]/.test(head) && tails.every((tail, at) => head + tail === found[at])
  const start = startOf(node) + 1
  return fits ? () => module.replace({ start, end: start + raw.length }, head) : undefined
}

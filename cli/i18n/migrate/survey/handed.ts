/** Reads how code uses a `t` or an `i18n` that it is handed, as a parameter or a prop. */
import type { Identifier, Node } from '@babel/types'
import { isFunction } from '../../../code/bindings.js'
import { walk } from '../../../code/parse.js'
import { textOf, type Source } from '../../../code/source.js'
import { lastName } from '../../rewrite/components.js'
import type { SyntaxTree } from '../../rewrite/syntax-tree.js'
import { callOf, importsOf, isCall, memberOf, membersOf, stringOf } from '../syntax.js'
import { mayBeHtml, unsupportedOption } from '../options.js'

/** A use that the `t` or the `i18n` which takes the place of i18next's would not serve. */
export interface Need {
  path: string
  line: number
  of: 't' | 'i18n'
  /** Goes on from "a t that is handed on is". */
  what: string
  /** It holds only where i18next escapes values, or where the app spells tags its own way. */
  only?: 'escaping' | 'spelling'
  /** The file gets its `t` from a `withTranslation` of its own. */
  isWrapped: boolean
}

const isProps = (node: Node | null | undefined): boolean => /props$/i.test(lastName(node) ?? '')

/** Whether a variable is a parameter, or is taken out of anything but react-i18next's hook. */
function isHanded(tree: SyntaxTree, { name }: Identifier, at: Node): boolean {
  const declaration = tree.declarationOf(name, at)
  const holder = declaration && tree.ancestorsOf(declaration).find(isDeclaring)
  if (holder?.type !== 'VariableDeclarator') return isFunction(holder)
  const init = holder.init ?? undefined
  if (name === 'i18n') return isProps(init)
  return !isCall(init) || !/^useTranslat(ion|or)$/.test(lastName(init.callee) ?? '')
}

const isDeclaring = (node: Node): boolean => isFunction(node) || node.type === 'VariableDeclarator'

/** Whether an expression is a handed `t`, by its name or by its type. */
function isHandedT(source: Source, tree: SyntaxTree, node: Node): boolean {
  if (node.type !== 'Identifier') {
    return (
      lastName(node) === 't' && 'object' in node && !/^i18n(ext)?/.test(lastName(node.object) ?? '')
    )
  }
  const type = tree.declarationOf(node.name, node)?.typeAnnotation
  const isTyped = type ? /^:\s*TFunction\b/.test(textOf(source, type)) : false
  return (node.name === 't' || isTyped) && isHanded(tree, node, node)
}

function isHandedInstance(tree: SyntaxTree, node: Node): boolean {
  if (lastName(node) !== 'i18n') return false
  if (node.type === 'Identifier') return isHanded(tree, node, node)
  return 'object' in node && isProps(node.object)
}

export function surveyHanded(
  source: Source,
  tree: SyntaxTree,
  lostFormats: ReadonlyMap<string, string>,
): { calls: number; needs: Need[] } {
  const isWrapped = importsOf(source).some(({ name }) => name === 'withTranslation')
  const needs: Need[] = []
  let calls = 0
  const need = (node: Node, of: Need['of'], what: string, only?: Need['only']): void =>
    void needs.push({ path: source.path, line: node.loc!.start.line, of, what, only, isWrapped })

  walk(source.file, (node) => {
    const member = memberOf(tree, node)
    if (member && isHandedInstance(tree, node)) {
      const isServed = /^(language|resolvedLanguage|changeLanguage)$/.test(member.name)
      need(node, 'i18n', `asked for ${member.name}`, isServed ? 'spelling' : undefined)
    }
    const call = callOf(tree, node)
    if (!call || !isHandedT(source, tree, node)) return
    calls++
    const [key, ...rest] = call.arguments
    const options = rest.find(({ type }) => type === 'ObjectExpression')
    const option = unsupportedOption(membersOf(options).values)
    const lost = lostFormats.get(stringOf(key)?.replace(/^[\w-]+:/, '') ?? '')
    if (lost) need(call, 't', `asked to format ${lost}`)
    else if (option) need(call, 't', `called with ${option}`)
    else if (call.typeParameters) need(call, 't', 'called with type arguments')
    else if (isFunction(key) && lastName(key.params[0]) === '$')
      need(call, 't', 'called with a selector')
    else if (rest.length && mayBeHtml(source, tree, call)) {
      need(call, 't', 'trusted to escape values for HTML', 'escaping')
    }
  })
  return { calls, needs }
}

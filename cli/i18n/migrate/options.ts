/** What the options of a call mean to i18next, beside the values among them. */
import type { Node } from '@babel/types'
import type { Source } from '../../code/source.js'
import { lastName } from '../rewrite/components.js'
import type { SyntaxTree } from '../rewrite/syntax-tree.js'
import { membersOf } from './syntax.js'

const UNSUPPORTED =
  /^(returnObjects|returnDetails|joinArrays|postProcess|lngs?|fallbackLng|skipInterpolation|formatParams|(key|ns)Separator)$/

const isFalse = (node: Node | undefined): boolean => node?.type === 'BooleanLiteral' && !node.value

/** Whether a call says `interpolation: { escapeValue: false }`, and nothing else there. */
export function turnsEscapingOff(options: Map<string, Node>): boolean {
  const { values, isOpen } = membersOf(options.get('interpolation'))
  return !isOpen && values.size === 1 && isFalse(values.get('escapeValue'))
}

/** The name of an option for which neither `t` nor `lookup` has anything. */
export function unsupportedOption(options: Map<string, Node>): string | undefined {
  if (options.has('interpolation') && !turnsEscapingOff(options)) return 'interpolation'
  return [...options.keys()].find((name) => UNSUPPORTED.test(name))
}

/** Whether a call's result may become HTML: its file sets some, and React does not show it itself. */
export function mayBeHtml({ text }: Source, tree: SyntaxTree, call: Node): boolean {
  if (!/innerHTML|insertAdjacentHTML|html-react-parser/i.test(text)) return false
  const [container, holder] = tree.ancestorsOf(call)
  if (container?.type !== 'JSXExpressionContainer') return true
  return holder?.type === 'JSXAttribute' && /html/i.test(lastName(holder.name) ?? '')
}

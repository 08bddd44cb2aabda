/** Decides how each text gets its translator, or why it must be left. */
import type { JSXElement, Node } from '@babel/types'
import { isFunction } from '../../code/bindings.js'
import { endOf, startOf } from '../../code/parse.js'
import { attributeOf } from '../rewrite/attribute-of.js'
import { lastName, nameOfFunction } from '../rewrite/components.js'
import type { TranslatorScope } from '../rewrite/translator-scope.js'
import { isHost, nameOf, takesOnlyText } from './elements.js'
import { fitsInCallback, type Module } from './expressions.js'
import type { Text } from './find-text.js'

export type Placement =
  /** A function around the text declares `t`. */
  | { kind: 'declared' }
  /** No hook can be called, so `<WithTranslator>` goes around the text or around an element. */
  | { kind: 'wrapped'; element?: JSXElement }
  | { kind: 'left'; reason: string }

/** The functions whose result React renders as it is: a class's `render`, a table's `cell`. */
const RENDERS = /^(render|header|cell|footer|component|fallback)$|^render[A-Z]|Component$/

/** Whether nothing looks at an element before React does, so that it may have a wrapper. */
function isOnlyRendered(module: Module, element: JSXElement): boolean {
  const { tree } = module
  if (attributeOf(element, 'key')) return false
  const passesOn = (node: Node): boolean =>
    /^((Conditional|Logical)Expression|JSXExpressionContainer)$/.test(node.type)
  const ancestors = tree.ancestorsOf(element)
  const user = ancestors.find((node) => !passesOn(node))!
  if (user.type === 'JSXFragment') return true
  if (user.type === 'JSXElement')
    return isHost(user) && !/^(head|select|optgroup)$/.test(nameOf(user))
  const fn = user.type === 'ReturnStatement' ? ancestors.find(isFunction) : user
  if (isFunction(fn) && RENDERS.test(nameOfFunction(tree, fn) ?? '')) return true
  // Code that takes an element apart looks for its own components.
  return (
    isHost(element) &&
    user.type !== 'JSXAttribute' &&
    !/^(option|title|meta)$/.test(nameOf(element))
  )
}

function wrapperOfText(module: Module, { holder, place, start, end }: Text): Placement | undefined {
  if (place !== 'children' || takesOnlyText(module, holder)) return undefined
  const inside = holder.children.filter((child) => start < endOf(child) && startOf(child) < end)
  return inside.every((child) => fitsInCallback(module, child)) ? { kind: 'wrapped' } : undefined
}

function wrapperOfElement(module: Module, { holder }: Text): Placement | undefined {
  for (const node of [holder, ...module.tree.ancestorsOf(holder)]) {
    if (isFunction(node)) break
    if (node.type !== 'JSXElement' || !isOnlyRendered(module, node)) continue
    if (fitsInCallback(module, node)) return { kind: 'wrapped', element: node }
  }
  return undefined
}

function wrapperOf(module: Module, text: Text): Placement | undefined {
  const { holder } = text
  // A component may treat a string otherwise than an element, so it is best given a string still.
  return holder.type === 'JSXElement' && !isHost(holder)
    ? (wrapperOfElement(module, text) ?? wrapperOfText(module, text))
    : (wrapperOfText(module, text) ?? wrapperOfElement(module, text))
}

/** An element that is kept in state, or made in an effect, is not made again for a new language. */
function isMadeOnce({ tree }: Module, node: Node): boolean {
  return tree
    .ancestorsOf(node)
    .some(
      (call) =>
        call.type === 'CallExpression' &&
        /^use(State|Ref|(Layout)?Effect)$/.test(lastName(call.callee) ?? ''),
    )
}

function formObstacle({ holder, place, parts }: Text): string | undefined {
  if (holder.type !== 'JSXElement' || !place.startsWith('child')) return undefined
  if (nameOf(holder) === 'textarea') return 'is what a form sends, so it may be data and not text.'
  const isFixed = place === 'children' && parts.every((part) => typeof part === 'string')
  return isOwnValue(holder) && (!isFixed || holder.children.length > 1)
    ? 'is also the value that its option sends. Give the option a value, and run this again.'
    : undefined
}

/** An `<option>` with no `value` sends its text, which must not change with the language. */
export function isOwnValue(element: JSXElement): boolean {
  const { attributes } = element.openingElement
  const mayHaveValue =
    attributeOf(element, 'value') ?? attributes.find(({ type }) => type !== 'JSXAttribute')
  return nameOf(element) === 'option' && !mayHaveValue
}

export function placementOf(module: Module, scope: TranslatorScope, text: Text): Placement {
  const obstacle = text.obstacle ?? formObstacle(text)
  if (obstacle) return { kind: 'left', reason: obstacle }
  const access = scope.accessAt(text.node)
  if (access.kind === 'declared') {
    const wraps = access.from === 'useTranslator' && isMadeOnce(module, text.node)
    return (wraps && wrapperOf(module, text)) || access
  }
  if (access.kind === 'none') return { kind: 'left', reason: access.reason }
  // The instance would do for the first render, and then stay behind when the language changes.
  return (
    wrapperOf(module, text) ?? {
      kind: 'left',
      reason:
        'is outside any component, where no hook can follow the language, and its element cannot be wrapped safely. Move it into a component, and run this again.',
    }
  )
}

/** Finds the runs of an element's children that a translator must see as one message. */
import type { JSXElement, JSXFragment, Node } from '@babel/types'
import { isFunction } from '../../code/bindings.js'
import { endOf, findAll, startOf } from '../../code/parse.js'
import { textOf } from '../../code/source.js'
import type { Range } from '../../files/splice.js'
import { lastName } from '../rewrite/components.js'
import { isWrittenString, outcomesOf } from '../rewrite/strings.js'
import {
  holdsCode,
  isDecoration,
  isHost,
  isInline,
  nameOf,
  takesOnlyText,
  translates,
} from './elements.js'
import { fitsInCallback, type Module } from './expressions.js'
import { renderedMargins, renderedText, trimmedRange } from './jsx-text.js'
import { hasOwnWords, partsOf, type Part } from './parts.js'

export interface Sentence extends Range {
  /** Its first child. */
  node: Node
  parts: Part[]
}

/** One child. With no `parts` it is a block, which ends a sentence. */
interface Child {
  node: Node
  parts: Part[] | undefined
}

const isElement = (node: Node): node is JSXElement => node.type === 'JSXElement'
const isBlank = (parts: Part[] = []): boolean =>
  parts.every((part) => typeof part === 'string' && !part.trim())

const hasSpaceAtEnd = (part: Part): boolean => typeof part === 'string' && part !== part.trim()

function elementParts(module: Module, node: JSXElement): Part[] | undefined {
  const whole: Part[] = [{ kind: 'value', node }]
  if (!isInline(node)) return undefined
  if (/^w?br$/.test(nameOf(node)) && !node.openingElement.attributes.length) {
    return [{ kind: 'tag', node, parts: [] }]
  }
  if (holdsCode(node) || translates(node) === false || isDecoration(module, node)) return whole

  const children = childrenOf(module, node)
  if (children.some(({ parts }) => !parts)) return undefined
  const parts = children.flatMap((child) => child.parts!)
  // A tag hands on a list. A component may count on one number or one element as its child.
  const hasText = !isBlank(parts.filter((part) => typeof part === 'string'))
  const takesList = isHost(node) || (hasText && !takesOnlyText(module, node))
  const isTag = takesList && !isBlank(parts) && fitsInCallback(module, node.openingElement)
  return isTag ? [{ kind: 'tag', node, parts }] : whole
}

function childParts(module: Module, node: Node): Part[] | undefined {
  if (node.type === 'JSXText') return [renderedText(module.source, node)]
  if (node.type === 'JSXElement') return elementParts(module, node)
  if (node.type === 'JSXFragment') return holdsBlock(node) ? undefined : [{ kind: 'value', node }]
  if (node.type !== 'JSXExpressionContainer') return undefined
  const { expression } = node
  if (expression.type === 'JSXEmptyExpression') return []
  return isFunction(expression) || holdsBlock(expression) ? undefined : partsOf(module, expression)
}

const holdsBlock = (node: Node): boolean => !findAll(node, isElement).every(isInline)

function childrenOf(module: Module, parent: JSXElement | JSXFragment): Child[] {
  return parent.children.map((node) => ({ node, parts: childParts(module, node) }))
}

/**
 * Whether a child at one end of a run only stands beside the text: an icon, a choice of whole
 * sentences, or anything on a line of its own that no space joins to the next word. `rest` lies inwards of it.
 */
function standsApart(module: Module, { node, parts }: Child, rest: Child[], end: 0 | -1): boolean {
  if (isBlank(parts)) return true
  const [part] = parts!
  if (parts!.length > 1 || typeof part === 'string') return false
  if ('cases' in part!) return part.cases.every(([, text]) => /^$|[.!?] ?$/.test(text))
  const shown = node.type === 'JSXExpressionContainer' ? outcomesOf(node.expression) : [node]
  if (shown.some((one) => /icon$/i.test(lastName(one) ?? ''))) return true
  const elements = shown.filter(isElement)
  if (elements.length && elements.every((one) => isDecoration(module, one))) return true

  const next = rest.at(end)
  const nextPart = rest
    .flatMap((child) => child.parts!)
    .filter(Boolean)
    .at(end)
  if (next?.node.type !== 'JSXText') return false
  const gap = (end ? /\s*$/ : /^\s*/).exec(textOf(module.source, next.node))![0]
  const touchesWord = typeof nextPart !== 'string' || /[\p{L}\d]/u.test(nextPart.at(end) ?? '')
  return /[\r\n]/.test(gap) && touchesWord
}

function sentenceOf(module: Module, parent: Node, run: Child[]): Sentence[] {
  const { source } = module
  if (!hasOwnWords(run.flatMap(({ parts }) => parts!))) return []
  // A parent that takes one string must not get the spaces at its ends as further children.
  const hasMargins = run.some(({ parts }) => parts!.some(hasSpaceAtEnd))
  const isWhole = hasMargins && takesOnlyText(module, parent)
  const children = [...run]
  for (const end of [0, -1] as const) {
    const isOutside = (child: Child, rest: Child[]): boolean =>
      isWhole ? child.parts!.every((part) => part === '') : standsApart(module, child, rest, end)
    while (
      children.length > 1 &&
      isOutside(children.at(end)!, end ? children.slice(0, -1) : children.slice(1))
    ) {
      children.splice(end, 1)
    }
  }

  const [first, last] = [children[0]!.node, children.at(-1)!.node]
  const parts = children.flatMap((child) => child.parts!)
  // Conditions that are all there is have a whole message in each branch.
  const isCondition = (part: Part): boolean =>
    isBlank([part]) || (typeof part !== 'string' && 'cases' in part)
  if (!hasOwnWords(parts) || parts.every(isCondition)) return []
  let [start, end] = [startOf(first), endOf(last)]
  if (first.type === 'JSXText') {
    const [margin] = renderedMargins(source, first)
    if (!isWhole || !margin) start = trimmedRange(source, first).start
    if (!isWhole) parts[0] = (parts[0] as string).slice(margin.length)
  }
  if (last.type === 'JSXText') {
    const [, margin] = renderedMargins(source, last)
    if (!isWhole || !margin) end = trimmedRange(source, last).end
    if (!isWhole && margin) parts.push((parts.pop() as string).slice(0, -margin.length))
  }
  return [{ node: first, start, end, parts }]
}

export function sentencesOf(module: Module, parent: JSXElement | JSXFragment): Sentence[] {
  // Most elements hold only other elements, and need no closer look.
  const mayBeText = (node: Node): boolean =>
    node.type === 'JSXText'
      ? node.value.trim() !== ''
      : node.type === 'JSXExpressionContainer' && outcomesOf(node.expression).some(isWrittenString)
  if (!parent.children.some(mayBeText)) return []
  const runs: Child[][] = [[]]
  for (const child of childrenOf(module, parent)) {
    if (child.parts) runs.at(-1)!.push(child)
    else runs.push([])
  }
  return runs.flatMap((run) => sentenceOf(module, parent, run))
}

/** Finds the text that is written in a module's JSX. */
import type { JSXAttribute, JSXElement, JSXFragment, Node } from '@babel/types'
import { isFunction, returnedBy } from '../../code/bindings.js'
import { endOf, startOf, walk } from '../../code/parse.js'
import type { Range } from '../../files/splice.js'
import { attributeOf } from '../rewrite/attribute-of.js'
import { lastName } from '../rewrite/components.js'
import { isWrittenString, outcomesOf } from '../rewrite/strings.js'
import { isCast } from '../rewrite/syntax-tree.js'
import { holdsCode, isHost, nameOf, stringOf, translates } from './elements.js'
import { mappedList, type Module } from './expressions.js'
import { ignoredRanges } from './ignored-ranges.js'
import { hasOwnWords, partsOf, type Part } from './parts.js'
import { sentencesOf } from './sentences.js'
import {
  isNamedAsCode,
  isNamedAsText,
  isProse,
  isSentence,
  isSpokenAttribute,
  mayBeLowerCaseText,
} from './wording.js'

/** Text that is to become one message, and the range of code that its call replaces. */
export interface Text extends Range {
  node: Node
  parts: Part[]
  /** The element whose child or attribute it is. */
  holder: JSXElement | JSXFragment
  /** `children` and `attribute` stand where a call needs braces around it. */
  place: 'children' | 'attribute' | 'child expression' | 'attribute expression'
  /** Why it cannot be moved safely, if that is known already. */
  obstacle?: string
}

/** The text as it reads, with a mark for each value. */
export function wordsOf(parts: Part[], mark = '…'): string {
  return parts
    .map((part) => {
      if (typeof part === 'string') return part
      if (part.kind === 'value') return mark
      return part.kind === 'tag'
        ? wordsOf(part.parts, mark) || ' '
        : part.cases.at(-1)![1] || part.cases[0]![1]
    })
    .join('')
}

function isSpoken(element: JSXElement, name: string): boolean {
  if (name === 'content' && nameOf(element) === 'meta') {
    const about = stringOf(element, 'name') ?? stringOf(element, 'property') ?? ''
    return /(^|:)(title|description|alt)$/.test(about)
  }
  // A button that has a name sends its value with the form.
  const isButton = /^(submit|reset|button)$/.test(stringOf(element, 'type') ?? '')
  if (name === 'value')
    return nameOf(element) === 'input' && isButton && !attributeOf(element, 'name')
  return isSpokenAttribute(name)
}

/** Gives `false` for a string that is code. */
type Judge = (words: string, node: Node) => Pick<Text, 'obstacle'> | false

class TextFinder {
  readonly found: Text[] = []
  readonly #module: Module
  /** Tags and conditions that are inside a message already. */
  readonly #taken = new Set<Node>()

  constructor(module: Module) {
    this.#module = module
  }

  visit(holder: JSXElement | JSXFragment): void {
    const elements = [holder, ...this.#module.tree.ancestorsOf(holder)].filter(
      (node) => node.type === 'JSXElement',
    )
    if (elements.map(translates).find((says) => says !== undefined) === false) return
    if (holder.type === 'JSXElement') {
      for (const attribute of holder.openingElement.attributes) {
        if (attribute.type === 'JSXAttribute') this.#attribute(holder, attribute)
      }
    }
    if (!this.#taken.has(holder) && !elements.some(holdsCode)) this.#children(holder)
  }

  #children(holder: JSXElement | JSXFragment): void {
    const sentences = sentencesOf(this.#module, holder)
    for (const sentence of sentences) this.#add({ ...sentence, holder, place: 'children' })
    for (const child of holder.children) {
      const isTaken = sentences.some(
        ({ start, end }) => start <= startOf(child) && endOf(child) <= end,
      )
      if (child.type !== 'JSXExpressionContainer' || isTaken) continue
      this.#strings(child.expression, { holder, place: 'child expression' })
      for (const list of outcomesOf(child.expression).flatMap(mappedList))
        this.#properties(holder, list)
    }
  }

  #add(text: Text): void {
    this.found.push(text)
    const place = text.place.startsWith('child') ? 'child expression' : 'attribute expression'
    const within = (parts: Part[]): void => {
      for (const part of parts) {
        if (typeof part === 'string') continue
        if (part.kind === 'value') this.#strings(part.node, { holder: text.holder, place })
        if (part.kind !== 'tag') continue
        this.#taken.add(part.node)
        within(part.parts)
      }
    }
    if (!text.obstacle) within(text.parts)
  }

  /** Adds each written string that an expression may come to, if `judge` takes it for text. */
  #strings(
    expression: Node,
    where: Pick<Text, 'holder' | 'place'>,
    judge: Judge = () => ({}),
  ): void {
    for (const node of outcomesOf(expression).filter(isWrittenString)) {
      // A cast such as `as const` fits a literal and not a call.
      if (isCast(this.#module.tree.parentOf(node))) continue
      const parts = partsOf(this.#module, node)
      if (hasOwnWords(parts)) {
        const verdict = judge(wordsOf(parts, 'x'), node)
        if (verdict)
          this.#add({ ...where, ...verdict, node, parts, start: startOf(node), end: endOf(node) })
      } else if (judge('Text', node)) {
        // As in `${name ?? 'Guest'}!`, the words may all be in a value.
        for (const part of parts) {
          if (typeof part !== 'string' && part.kind === 'value')
            this.#strings(part.node, where, judge)
        }
      }
    }
  }

  #attribute(holder: JSXElement, { name: { name }, value }: JSXAttribute): void {
    if (!value || typeof name !== 'string') return
    const { source, types } = this.#module
    const isBare = value.type !== 'JSXExpressionContainer'
    const expression = isBare ? value : value.expression
    const place = isBare ? 'attribute' : 'attribute expression'

    const judge: Judge = (words, node) => {
      if (isHost(holder)) {
        if (!isSpoken(holder, name)) return false
        const obstacle = 'has a line break, which some compilers keep. Put it on one line.'
        return isBare && node.loc!.start.line < node.loc!.end.line ? { obstacle } : {}
      }
      if (isNamedAsText(name, words)) return types.acceptedAt(source, node) !== 'code' && {}
      if (isNamedAsCode(name) || !(isProse(words) || mayBeLowerCaseText(name, words))) return false
      const accepted = types.acceptedAt(source, node)
      if (accepted === 'code') return false
      if ((accepted === 'nodes' && isProse(words)) || isSentence(words)) return {}
      return {
        obstacle: `may be text or data, as nothing shows what ${nameOf(holder)} does with its ${name}. Translate it by hand, or put an i18n-ignore comment above it.`,
      }
    }
    // A prop such as `noOptionsMessage` takes a function that gives its text.
    for (const result of isFunction(expression) ? returnedBy(expression) : [expression]) {
      this.#strings(result, { holder, place }, judge)
    }
    if (!isHost(holder) && !isNamedAsCode(name)) this.#properties(holder, expression)
  }

  /** The labels of options, columns and the like, where those are written in the JSX. */
  #properties(holder: Text['holder'], expression: Node): void {
    const { source, types } = this.#module
    for (const node of outcomesOf(expression)) {
      if (node.type === 'ArrayExpression') {
        for (const element of node.elements) if (element) this.#properties(holder, element)
      }
      for (const property of node.type === 'ObjectExpression' ? node.properties : []) {
        if (property.type !== 'ObjectProperty' || property.computed) continue
        const { key, value } = property
        const name = key.type === 'StringLiteral' ? key.value : (lastName(key) ?? '')
        this.#strings(
          value,
          { holder, place: 'attribute expression' },
          (words, one) =>
            isNamedAsText(name, words) && types.acceptedAt(source, one) !== 'code' && {},
        )
        if (!isNamedAsCode(name)) this.#properties(holder, value)
      }
    }
  }
}

/** The texts in the order of the code. One may lie within a value or a tag of another. */
export function findText(module: Module): Text[] {
  const finder = new TextFinder(module)
  walk(module.source.file, (node) => {
    if (node.type === 'JSXElement' || node.type === 'JSXFragment') finder.visit(node)
  })
  const isIgnored = ignoredRanges(module)
  return finder.found.filter((text) => !isIgnored(text)).sort((a, b) => a.start - b.start)
}

import type { JSXElement, Node } from '@babel/types'
import { fixedText, isWrittenString } from '../rewrite/strings.js'
import { isSize, kindOf, type Module } from './expressions.js'
import { hasWords } from './wording.js'

/** What a message is made of. A string is its text. */
export type Part = string | Value | Tag | Choice

export interface Value {
  kind: 'value'
  node: Node
  /** It was joined to a string, where `null` shows as a word and not, as in JSX, as nothing. */
  isJoined?: boolean
}

export interface Tag {
  kind: 'tag'
  node: JSXElement
  parts: Part[]
}

export interface Choice {
  kind: 'plural' | 'select'
  node: Node
  cases: [selector: string, text: string][]
}

/** Whether there is text to translate outside any tag. */
export function hasOwnWords(parts: Part[]): boolean {
  const textOf = (part: Part): string => {
    if (typeof part === 'string') return part
    return 'cases' in part ? part.cases.map(([, text]) => text).join(' ') : '0'
  }
  return hasWords(parts.map(textOf).join(''))
}

/** The counts that make a test such as `n === 1` or `rows.length > 1` single something out. */
function pluralOf(module: Module, test: Node, yes: string, no: string): Choice | undefined {
  if (test.type !== 'BinaryExpression' || test.right.type !== 'NumericLiteral') return undefined
  const { left: node, operator } = test
  const comparison = `${operator.slice(0, 2)} ${test.right.value}`
  // Without a type, to be compared with 1 is what shows a number.
  if ((kindOf(module, node) ?? 'number') !== 'number') return undefined
  const choice = (selectors: string[], few: string, many: string): Choice => ({
    kind: 'plural',
    node,
    cases: [...selectors.map((selector): [string, string] => [selector, few]), ['other', many]],
  })
  if (comparison === '== 1') return choice(['=1'], yes, no)
  if (comparison === '!= 1') return choice(['=1'], no, yes)
  if (!isSize(module, node)) return undefined
  if (/^(> 1|>= 2)$/.test(comparison)) return choice(['=0', '=1'], no, yes)
  return /^(<= 1|< 2)$/.test(comparison) ? choice(['=0', '=1'], yes, no) : undefined
}

/** A condition between two fixed texts, which a translator needs to see in its sentence. */
function choiceOf(module: Module, node: Node, isJoined: boolean): Choice | undefined {
  let [test, yes, no]: [Node?, string?, string?] = []
  if (node.type === 'ConditionalExpression') {
    const isNothing = !isJoined && node.alternate.type === 'NullLiteral'
    ;[test, yes, no] = [
      node.test,
      fixedText(node.consequent),
      isNothing ? '' : fixedText(node.alternate),
    ]
  } else if (node.type === 'LogicalExpression' && node.operator === '&&' && !isJoined) {
    // JSX shows the 0 of `count && 'text'`.
    if (kindOf(module, node.left) === 'boolean')
      [test, yes, no] = [node.left, fixedText(node.right), '']
  }
  if (!test || yes === undefined || no === undefined || !/\p{L}/u.test(yes + no)) return undefined
  const cases: Choice['cases'] = [
    ['true', yes],
    ['other', no],
  ]
  return pluralOf(module, test, yes, no) ?? { kind: 'select', node: test, cases }
}

/** The parts of an expression that is shown as text. */
export function partsOf(module: Module, node: Node, isJoined = false): Part[] {
  if (node.type === 'StringLiteral') {
    // An attribute that runs over several lines is one line to Babel and SWC, and to any reader.
    const isAttribute = module.tree.parentOf(node)?.type === 'JSXAttribute'
    return [isAttribute ? node.value.replace(/\r?\n\s+/g, ' ') : node.value]
  }
  if (node.type === 'TemplateLiteral') {
    return node.quasis.flatMap(({ value }, at) => {
      const expression = node.expressions[at]
      return [value.cooked ?? '', ...(expression ? partsOf(module, expression, true) : [])]
    })
  }
  if (node.type === 'BinaryExpression' && isWrittenString(node)) {
    return [node.left, node.right].flatMap((side) => partsOf(module, side, true))
  }
  return [choiceOf(module, node, isJoined) ?? { kind: 'value', node, isJoined }]
}

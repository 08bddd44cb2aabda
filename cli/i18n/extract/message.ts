import type { Node } from '@babel/types'
import { camelCase } from '../../code/names.js'
import { textOf } from '../../code/source.js'
import { escapeText } from '../import/print-icu.js'
import { lastName } from '../rewrite/components.js'
import { outcomesOf } from '../rewrite/strings.js'
import { withoutCasts } from '../rewrite/syntax-tree.js'
import { nameOf } from './elements.js'
import { isRepeatable, kindOf, mappedList, type Module } from './expressions.js'
import type { Choice, Part, Tag, Value } from './parts.js'

/** A value or a tag of a message, with the code that stays where it is to give it. */
export interface Argument {
  name: string
  node: Node
  isTag: boolean
  /** What makes the value one that the message takes. */
  convert?: 'String' | 'Boolean' | 'Fragment'
}

export interface Message {
  /** In ICU. */
  text: string
  /** In the order of their code. */
  arguments: Argument[]
  /** A tag or a value may be an element, which takes `t.rich`. */
  isRich: boolean
}

const TAG_NAMES: Record<string, string> = { a: 'link' }

/** What a translator would call a value: `name` for `user.name`, `price` for `format(price)`. */
function nameOfValue(given: Node): string | undefined {
  const node = withoutCasts(given)
  switch (node.type) {
    case 'JSXElement':
      return TAG_NAMES[nameOf(node)] ?? nameOf(node)
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      if (lastName(node) === 'length') return 'count'
      return lastName(node) ?? nameOfValue(node.object)
    case 'CallExpression':
    case 'OptionalCallExpression': {
      const [getter] = /(?<=^get)[A-Z].*/.exec(lastName(node.callee) ?? '') ?? []
      const isMethod =
        'object' in node.callee && !/^(Math|format\w*)$/.test(lastName(node.callee.object) ?? '')
      const subject = isMethod && 'object' in node.callee ? node.callee.object : node.arguments[0]
      return getter ?? (subject && nameOfValue(subject)) ?? lastName(node.callee)
    }
    case 'NewExpression':
      return lastName(node.callee)
    case 'LogicalExpression':
    case 'BinaryExpression':
      return nameOfValue(node.left) ?? nameOfValue(node.right)
    case 'ConditionalExpression':
      return nameOfValue(node.consequent) ?? nameOfValue(node.alternate)
    case 'UnaryExpression':
    case 'AwaitExpression':
      return nameOfValue(node.argument)
    default:
      return lastName(node)
  }
}

function baseName({ kind, node }: Value | Tag | Choice): string {
  const words = (nameOfValue(node) ?? '').match(/[A-Za-z][A-Za-z\d]*/g)
  const name = words
    ? camelCase(words.map((word) => (/[a-z]/.test(word) ? word : word.toLowerCase())))
    : 'value'
  // `count > 1` is no count, and the sentence may show that too.
  if (kind !== 'select' || node.type === 'Identifier' || lastName(node)) return name
  return node.type === 'BinaryExpression' && node.operator.startsWith('>') ? 'isMany' : 'condition'
}

/** Joins neighbouring text, and takes the `item` of `item{n === 1 ? '' : 's'}` into each case. */
function tidy(parts: Part[]): Part[] {
  const tidied: Part[] = []
  for (const part of parts) {
    const last = tidied.at(-1)
    if (typeof last !== 'string') tidied.push(part)
    else if (typeof part === 'string') tidied.splice(-1, 1, last + part)
    else if ('cases' in part && part.cases.every(([, text]) => /^\p{Ll}*$/u.test(text))) {
      const stem = /[\p{Script=Latin}\p{Script=Cyrillic}]*$/u.exec(last)![0]
      const cases: Choice['cases'] = part.cases.map(([selector, text]) => [selector, stem + text])
      tidied.splice(-1, 1, last.slice(0, last.length - stem.length), { ...part, cases })
    } else tidied.push(part)
  }
  return tidied.filter((part) => part !== '')
}

const flatten = (parts: Part[]): Exclude<Part, string>[] =>
  parts.flatMap((part) =>
    typeof part === 'string' ? [] : [part, ...(part.kind === 'tag' ? flatten(part.parts) : [])],
  )

/** Writes parts as an ICU message that shows just what they showed. */
export function messageOf(module: Module, parts: Part[]): Message {
  const codeOf = (node: Node): string => textOf(module.source, node)
  const counts = flatten(parts).flatMap(({ kind, node }) =>
    kind === 'plural' ? [codeOf(node)] : [],
  )
  const all: Argument[] = []
  let isRich = false

  function argumentFor(part: Value | Tag | Choice): string {
    const { kind, node } = part
    const isTag = kind === 'tag'
    const type = isTag ? 'other' : counts.includes(codeOf(node)) ? 'number' : kindOf(module, node)
    const isPlain = type === 'plain' || type === 'number'
    let convert: Argument['convert']
    if (kind === 'select') convert = type === 'boolean' ? undefined : 'Boolean'
    else if (kind === 'value' && part.isJoined) convert = isPlain ? undefined : 'String'
    else isRich ||= !isPlain
    // `t.rich` gives one flat list, in which the keys of two lists of elements could meet.
    if (kind === 'value' && !part.isJoined && outcomesOf(node).flatMap(mappedList).length)
      convert = 'Fragment'

    const canRepeat = isRepeatable(node) || (kind === 'tag' && !part.parts.length)
    const same = all.find((one) => codeOf(one.node) === codeOf(node) && one.convert === convert)
    if (same && canRepeat) return same.name
    const base = baseName(part)
    let name = base
    for (let number = 2; all.some((one) => one.name === name); number++) name = base + number
    all.push({ name, node, isTag, convert })
    return name
  }

  function print(given: Part[], isOutermost: boolean): string {
    return tidy(given)
      .map((part, at, { length }) => {
        if (typeof part === 'string')
          return escapeText(part, false, isOutermost && at === length - 1)
        const name = argumentFor(part)
        // A plain `{count}` shows a number as JSX does. `#` would group its digits.
        if (part.kind === 'value') return `{${name}}`
        if (part.kind === 'tag') return `<${name}>${print(part.parts, false)}</${name}>`
        const cases = part.cases.map(
          ([selector, text]) => `${selector} {${escapeText(text, part.kind === 'plural', false)}}`,
        )
        return `{${name}, ${part.kind}, ${cases.join(' ')}}`
      })
      .join('')
  }

  return { text: print(parts, true), arguments: all, isRich }
}

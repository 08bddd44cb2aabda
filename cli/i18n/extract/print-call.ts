import type { JSXElement, Node } from '@babel/types'
import { stringLiteral } from '../../code/literals.js'
import { endOf, startOf } from '../../code/parse.js'
import { textOf, type Source } from '../../code/source.js'
import { indentAt, lineStart, type Range, type Splice } from '../../files/splice.js'
import type { TranslatorScope } from '../rewrite/translator-scope.js'
import type { Argument, Message } from './message.js'

const WIDEST_LINE = 100

export interface Call extends Range {
  /** The code for `t`. */
  t: string
  key: string
  message: Message
  /** What goes before and after the call, such as the braces that JSX needs. */
  around: [string, string]
}

/** The code that an argument keeps where it is, and what is written before and after that. */
interface Member {
  before: string
  kept: Node
  after: string
}

function memberOf(source: Source, scope: TranslatorScope, argument: Argument): Member {
  const { name, node, isTag, convert } = argument
  if (isTag) {
    const { openingElement: kept, closingElement } = node as JSXElement
    if (!closingElement || !(node as JSXElement).children.length) {
      return { before: `${name}: () => `, kept: node, after: '' }
    }
    const text = scope.freeName(['text', 'children'], kept)
    return {
      before: `${name}: (${text}) => `,
      kept,
      after: `{${text}}${textOf(source, closingElement)}`,
    }
  }
  const [open, close] = node.type === 'SequenceExpression' ? '()' : ['', '']
  if (convert === 'Fragment')
    return { before: `${name}: <>{${open}`, kept: node, after: `${close}}</>` }
  if (convert) return { before: `${name}: ${convert}(${open}`, kept: node, after: `${close})` }
  return {
    before: textOf(source, node) === name ? '' : `${name}: ${open}`,
    kept: node,
    after: close!,
  }
}

/** Comments between the words of a sentence would go with them, so they are put ahead of its call. */
function commentsIn({ file, text }: Source, call: Call, members: Member[]): string {
  const isIn = (range: Range, at: number): boolean => range.start <= at && at < range.end
  const kept = members.map(({ kept }) => ({ start: startOf(kept), end: endOf(kept) }))
  return (file.comments ?? [])
    .filter((one) => isIn(call, startOf(one)) && !kept.some((range) => isIn(range, startOf(one))))
    .map((one) => {
      const gap = one.type === 'CommentLine' ? `\n${indentAt(text, call.start)}` : ' '
      return text.slice(startOf(one), endOf(one)) + gap
    })
    .join('')
}

/**
 * Replaces text with a call. The code of its values and opening tags is not copied: the splices go
 * in the gaps around it, so that text inside that code can be replaced as well.
 */
export function callSplices(source: Source, scope: TranslatorScope, call: Call): Splice[] {
  const { text, style } = source
  const { start, end, t, key, message, around } = call
  const members = message.arguments.map((argument) => memberOf(source, scope, argument))
  const callee = `${commentsIn(source, call, members)}${t}${message.isRich ? '.rich' : ''}`
  const opening = `${around[0]}${callee}(${stringLiteral(key, style.quote)}`
  if (!members.length) return [{ start, end, text: `${opening})${around[1]}` }]

  const inline = members.map(({ before, kept, after }) => before + textOf(source, kept) + after)
  const line = `${text.slice(lineStart(text, start), start)}${opening}, { ${inline.join(', ')} })}`
  const breaks = line.length > WIDEST_LINE || line.includes('\n')
  const indent = indentAt(text, start)
  const gap = breaks ? `\n${indent}${style.indent}` : ' '

  const splices: Splice[] = []
  let [from, pending] = [start, `${opening}, {`]
  for (const { before, kept, after } of members) {
    splices.push({ start: from, end: startOf(kept), text: pending + gap + before })
    ;[from, pending] = [endOf(kept), `${after},`]
  }
  const closing = breaks ? `${pending}\n${indent}` : `${pending.slice(0, -1)} `
  return [...splices, { start: from, end, text: `${closing}})${around[1]}` }]
}

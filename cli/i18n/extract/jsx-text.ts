import type { JSXText } from '@babel/types'
import { findAll, parseCode, startOf } from '../../code/parse.js'
import { textOf, type Source } from '../../code/source.js'
import type { Range } from '../../files/splice.js'

function decodeEntities(line: string): string {
  if (!/&#?\w+;/.test(line)) return line
  const isText = (node: { type: string }): node is JSXText => node.type === 'JSXText'
  return findAll(parseCode(`<>${line}</>`, 'text.jsx'), isText)[0]!.value
}

/** What React is given for JSX text: its lines, trimmed where they break and joined by a space. */
export function renderedText(source: Source, node: JSXText): string {
  const lines = textOf(source, node).split(/[ \t]*(?:\r\n?|\n)[ \t]*/)
  return decodeEntities(lines.filter(Boolean).join(' '))
}

/** JSX text without the layout at its ends, which shows the same beside an expression. */
export function trimmedRange(source: Source, node: JSXText): Range {
  const raw = textOf(source, node)
  const start = startOf(node) + /^[ \t\r\n]*/.exec(raw)![0].length
  return { start, end: start + raw.replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, '').length }
}

/** The spaces at the ends of JSX text that are rendered, and that `trimmedRange` leaves out. */
export function renderedMargins(source: Source, node: JSXText): [before: string, after: string] {
  const raw = textOf(source, node)
  const shown = (margin: string): string => (/[\r\n]/.test(margin) ? '' : margin)
  return [shown(/^[ \t\r\n]*/.exec(raw)![0]), shown(/[ \t\r\n]*$/.exec(raw)![0])]
}

import type { JSXElement, Node } from '@babel/types'
import { indentAt, insertion, lineStart, type Range, type Splice } from '../files/splice.js'
import { endOf, startOf, walk } from './parse.js'
import type { Source } from './source.js'

export interface Wrapper {
  open: string
  close: string
}

/** Moves the lines of a range one level in, but not those inside a string, which are its content. */
function indentLines({ text, file, style }: Source, { start, end }: Range): Splice[] {
  const strings: Node[] = []
  walk(
    file,
    (node) => void (/^(TemplateElement|StringLiteral)$/.test(node.type) && strings.push(node)),
  )
  return Array.from(
    text.slice(start, end).matchAll(/\n(?=[^\r\n])/g),
    ({ index }) => start + index + 1,
  )
    .filter((offset) => !strings.some((node) => startOf(node) < offset && offset <= endOf(node)))
    .map((offset) => insertion(offset, style.indent))
}

const startsLine = (text: string, offset: number): boolean =>
  !text.slice(lineStart(text, offset), offset).trim()

/** Wraps a range that begins its line, on lines of its own. */
function wrapLines(source: Source, range: Range, { open, close }: Wrapper): Splice[] {
  const indent = indentAt(source.text, range.start)
  return [
    insertion(range.start, `${open}\n${indent}${source.style.indent}`),
    ...indentLines(source, range),
    insertion(range.end, `\n${indent}${close}`),
  ]
}

/** Wraps everything between an element's tags. */
export function wrapChildren(source: Source, element: JSXElement, wrapper: Wrapper): Splice[] {
  const { text, style } = source
  const from = endOf(element.openingElement)
  const inside = text.slice(from, startOf(element.closingElement ?? element))
  const start = from + inside.length - inside.trimStart().length
  const end = start + inside.trim().length
  if (startsLine(text, start)) return wrapLines(source, { start, end }, wrapper)

  const indent = indentAt(text, start)
  const hasRoom = startsLine(text, startOf(element)) && inside === inside.trim()
  const [before, after] = hasRoom ? [`\n${indent}${style.indent}`, `\n${indent}`] : ['', '']
  return [insertion(start, before + wrapper.open), insertion(end, wrapper.close + after)]
}

/** Wraps what a component returns. A fragment gives way to the wrapper. */
export function wrapResult(source: Source, result: Node, wrapper: Wrapper): Splice[] {
  const { text, style } = source
  const { open, close } = wrapper
  const [start, end] = [startOf(result), endOf(result)]
  if (result.type === 'JSXFragment') {
    return [
      { start, end: endOf(result.openingFragment), text: open },
      { start: startOf(result.closingFragment), end, text: close },
    ]
  }
  const isElement = result.type === 'JSXElement'
  if (isElement && startsLine(text, start)) return wrapLines(source, { start, end }, wrapper)

  const [left, right] = isElement ? ['', ''] : ['{', '}']
  const [opening, closing] = result.extra?.parenthesized ? ['', ''] : ['(', ')']
  const line = (depth: number): string => `\n${indentAt(text, start)}${style.indent.repeat(depth)}`
  const deeper = indentLines(source, { start, end })
  return [
    insertion(start, `${opening}${line(1)}${open}${line(2)}${left}`),
    ...deeper,
    ...deeper,
    insertion(end, `${right}${line(1)}${close}${line(0)}${closing}`),
  ]
}

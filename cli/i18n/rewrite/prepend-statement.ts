import type { Function as FunctionNode } from '@babel/types'
import { endOf, parseCode, startOf, walk } from '../../code/parse.js'
import type { Source } from '../../code/source.js'
import { applySplices, indentAt, insertion, type Range, type Splice } from '../../files/splice.js'

/**
 * Makes a statement the first of a function, ahead of any early return. An arrow whose body is an
 * expression gets a block, and then there are two splices, between which lines are to be indented.
 */
export function prependStatement(source: Source, fn: FunctionNode, statement: string): Splice[] {
  const { text, style } = source
  const { body } = fn
  const end = style.semicolons ? ';' : ''
  const outer = indentAt(text, startOf(fn))
  const inner = outer + style.indent

  if (body.type !== 'BlockStatement') {
    const start = (body.extra?.parenStart as number | undefined) ?? startOf(body)
    const gap = /\s*$/.exec(text.slice(startOf(fn), start))![0]
    const isAfterArrow = text.endsWith('=>', start - gap.length)
    const opening = `{\n${inner}${statement}${end}\n${inner}return `
    return [
      isAfterArrow
        ? { start: start - gap.length, end: start, text: ` ${opening}` }
        : insertion(start, opening),
      insertion(endOf(fn), `${end}\n${outer}}`),
    ]
  }

  const directive = body.directives.at(-1)
  const top = directive ? endOf(directive) : startOf(body) + 1
  const restOfLine = /^[ \t]*(\/\/.*)?\r?\n/.exec(text.slice(top, endOf(body)))?.[0]
  if (!restOfLine) return [insertion(top, ` ${statement};`)]
  const [first] = body.body
  // With no semicolon, a next line that opens with a bracket would go on from this one.
  const needsEnd = first !== undefined && /[([`]/.test(text.charAt(startOf(first)))
  const indent = first ? indentAt(text, startOf(first)) : inner
  return [insertion(top + restOfLine.length, `${indent}${statement}${needsEnd ? ';' : end}\n`)]
}

/** Indents the lines that begin within the ranges, but for those that are inside a string. */
export function indentRanges({ path, style }: Source, text: string, ranges: Range[]): string {
  if (!ranges.length) return text
  const strings: Range[] = []
  walk(parseCode(text, path), (node) => {
    const isString = node.type === 'TemplateElement' || node.type === 'StringLiteral'
    const isLong = node.loc?.start.line !== node.loc?.end.line
    if (isString && isLong) strings.push({ start: startOf(node), end: endOf(node) })
  })
  const splices = ranges.flatMap(({ start, end }) =>
    [...text.slice(start, end).matchAll(/\n(?=[^\r\n])/g)]
      .map(({ index }) => start + index)
      .filter((at) => !strings.some((string) => string.start <= at && at < string.end))
      .map((at) => insertion(at + 1, style.indent)),
  )
  return applySplices(text, splices).text
}

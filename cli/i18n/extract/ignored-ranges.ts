import type { Node } from '@babel/types'
import { endOf, startOf, walk } from '../../code/parse.js'
import type { Range } from '../../files/splice.js'
import type { Module } from './expressions.js'

/** An `i18n-ignore` comment covers whatever begins on the line below it, with all that is inside. */
export function ignoredRanges({ source: { file } }: Module): (range: Range) => boolean {
  const lines = (file.comments ?? [])
    .filter(({ value }) => /^\W*i18n-ignore\b/.test(value))
    .map(({ loc }) => loc!.end.line + 1)
  if (!lines.length) return () => false

  const covered: Node[] = []
  walk(file.program, (node) => {
    const line = node.loc!.start.line + (node.type === 'JSXText' ? leadingBreaks(node.value) : 0)
    if (lines.includes(line)) covered.push(node)
  })
  return ({ start }) => covered.some((node) => startOf(node) <= start && start < endOf(node))
}

const leadingBreaks = (text: string): number => /^\s*/.exec(text)![0].split('\n').length - 1

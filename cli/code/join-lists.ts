import type { Node } from '@babel/types'
import { applySplices, lineStart, type Splice } from '../files/splice.js'
import { endOf, parseCode, startOf, walk } from './parse.js'

const lineWidth = 80

function listOf(node: Node): Node[] {
  if (node.type === 'ImportDeclaration') return node.specifiers
  if (node.type === 'ObjectPattern') return node.properties
  return 'params' in node ? node.params : []
}

function join(text: string, list: Node[]): Splice[] {
  const [first, last] = [list[0], list.at(-1)]
  if (!first || !last) return []
  const above = text.slice(0, startOf(first))
  const start = above.trimEnd().length
  const [, gap, closingLine] = /^(,?\n *)([)}].*)/.exec(text.slice(endOf(last))) ?? []
  if (!gap || !closingLine || !/[({]/.test(text.charAt(start - 1))) return []

  const padding = text[start - 1] === '{' ? ' ' : ''
  const members = text.slice(startOf(first), endOf(last))
  const isPlain = members.split('\n').length === list.length && !/\/[/*]|`/.test(members)
  const joined = padding + members.replace(/\n */g, ' ') + padding
  const width = start - lineStart(text, start) + joined.length + closingLine.length
  return isPlain && width <= lineWidth
    ? [{ start, end: endOf(last) + gap.length, text: joined }]
    : []
}

/** Puts on one line the parameters and imports that took several only because of their types. */
export function joinShortLists(text: string, path: string): string {
  const splices: Splice[] = []
  walk(parseCode(text, path), (node) => {
    splices.push(...join(text, listOf(node)))
  })
  return applySplices(text, splices).text
}

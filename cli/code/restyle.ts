import { posix } from 'node:path'
import type { File, Node, StringLiteral } from '@babel/types'
import { isCode } from '../files/is-code.js'
import { applySplices, insertion, type Range, type Splice } from '../files/splice.js'
import type { CodeStyle, Project } from '../project/project.js'
import { importSpecifier, sourcePath } from '../project/source-paths.js'
import { joinShortLists } from './join-lists.js'
import { stringLiteral } from './literals.js'
import { endOf, isTypeScript, parseCode, startOf, walk } from './parse.js'
import { stripTypes } from './strip-types.js'

const endsInSemicolon = new Set<Node['type']>([
  'BreakStatement',
  'ClassProperty',
  'ContinueStatement',
  'Directive',
  'ExportAllDeclaration',
  'ExpressionStatement',
  'ImportDeclaration',
  'ReturnStatement',
  'ThrowStatement',
  'TSDeclareFunction',
  'TSTypeAliasDeclaration',
])

function takesSemicolon(text: string, node: Node, parent: Node | undefined): boolean {
  if (/[;,]/.test(text.charAt(endOf(node) - 1))) return false
  if (node.type === 'VariableDeclaration') return !parent?.type.startsWith('For')
  if (node.type === 'ExportNamedDeclaration') return !node.declaration
  if (node.type === 'ExportDefaultDeclaration') return !/Declar/.test(node.declaration.type)
  // The last member of a type on one line goes without.
  if (/^TS\w+Signature/.test(node.type)) return !/^ *\}/.test(text.slice(endOf(node)))
  return endsInSemicolon.has(node.type)
}

function isLocalImport(node: StringLiteral, parent: Node | undefined): boolean {
  const imports =
    parent?.type === 'CallExpression'
      ? parent.callee.type === 'Import'
      : /^(TS)?(Import|Export(All|Named))/.test(parent?.type ?? '')
  return imports && node.value.startsWith('.') && isCode(node.value)
}

export interface Target {
  project: Project
  path: string
  style: CodeStyle
}

function punctuate(text: string, file: File, { project, path, style }: Target): Splice[] {
  const splices: Splice[] = []
  const requote = (node: Node, value: string): void => {
    splices.push({
      start: startOf(node),
      end: endOf(node),
      text: stringLiteral(value, style.quote),
    })
  }
  walk(file, (node, parent) => {
    if (node.type === 'StringLiteral' && isLocalImport(node, parent)) {
      const imported = sourcePath(project, posix.join(posix.dirname(path), node.value))
      requote(node, importSpecifier(project, path, imported))
    } else if (node.type === 'StringLiteral' || node.type === 'DirectiveLiteral') {
      const isOff = parent?.type !== 'JSXAttribute' && text[startOf(node)] !== style.quote
      if (isOff) requote(node, node.value)
    } else if (style.semicolons && takesSemicolon(text, node, parent)) {
      splices.push(insertion(endOf(node), ';'))
    }
  })
  return splices
}

const contains = (outer: Range, inner: Range): boolean =>
  outer.start <= inner.start && inner.end <= outer.end

/** Gives the code in `ranges` the target's language, quotes, semicolons and import paths. */
export function restyleRanges(text: string, ranges: Range[], target: Target): string {
  const file = parseCode(text, target.path, { typed: true })
  const types = isTypeScript(target.path) ? [] : stripTypes(text, file)
  const isErased = (splice: Splice): boolean =>
    types.some((type) => type.start <= splice.start && splice.end < type.end)
  const splices = [...types, ...punctuate(text, file, target).filter((one) => !isErased(one))]
  const isNew = (splice: Splice): boolean =>
    ranges.some((range) => contains(range, splice) && splice.end > range.start)
  return applySplices(text, splices.filter(isNew)).text
}

/** Changes the two-space levels that templates are written in. Template literals are content. */
function reindent(text: string, path: string, indent: string): string {
  if (indent === '  ') return text
  const literals: Range[] = []
  walk(parseCode(text, path), (node) => {
    if (node.type === 'TemplateElement') literals.push({ start: startOf(node), end: endOf(node) })
  })
  return text.replace(/^(?: {2})+/gm, (spaces: string, start: number) =>
    literals.some((literal) => contains(literal, { start, end: start }))
      ? spaces
      : indent.repeat(spaces.length / 2),
  )
}

/**
 * Turns a module in the templates' style into one in the project's, to be stored at `path`. That
 * style is TypeScript with two spaces and no semicolons, importing files by their relative names.
 */
export function restyle(project: Project, path: string, code: string): string {
  const { style } = project
  const styled = restyleRanges(code, [{ start: 0, end: code.length }], { project, path, style })
  const joined = isTypeScript(path) ? styled : joinShortLists(styled, path)
  return reindent(joined, path, style.indent).trimEnd() + '\n'
}

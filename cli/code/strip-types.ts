import type { File, Node } from '@babel/types'
import { deletion, lineStart, type Splice } from '../files/splice.js'
import { endOf, startOf, walk } from './parse.js'
import { dropSpareBrackets } from './spare-brackets.js'

function isOnlyAType(node: Node): boolean {
  switch (node.type) {
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'TSDeclareFunction':
      return true
    case 'ImportSpecifier':
      return node.importKind === 'type'
    case 'ExportSpecifier':
    case 'ExportAllDeclaration':
      return node.exportKind === 'type'
    case 'ImportDeclaration':
    case 'ExportNamedDeclaration': {
      const kind = node.type === 'ImportDeclaration' ? node.importKind : node.exportKind
      return kind === 'type' || (node.specifiers.length > 0 && node.specifiers.every(isOnlyAType))
    }
    default:
      return 'declare' in node && node.declare === true
  }
}

/** A statement goes with its doc comment and its lines, and leaves no doubled blank line. */
function dropStatement(text: string, node: Node, taken: Splice | undefined): Splice {
  const doc = node.leadingComments?.at(-1)
  const hasDoc = doc?.value.startsWith('*') && /^\n *$/.test(text.slice(endOf(doc), startOf(node)))
  const start = lineStart(text, startOf(doc && hasDoc ? doc : node))
  const above = text.slice(0, taken?.end === start ? taken.start : start)
  const below = above === '' || above.endsWith('\n\n') ? /^ *\n*/ : /^ *\n?/
  const end = endOf(node) + (below.exec(text.slice(endOf(node)))?.[0].length ?? 0)
  return deletion(taken?.end === start ? taken.start : start, end)
}

function dropSpecifiers(text: string, list: Node[]): Splice[] {
  const lastKept = list.findLast((specifier) => !isOnlyAType(specifier))
  const last = list.at(-1)
  if (!lastKept || !last) return []
  const tailEnd =
    lastKept !== last && lastKept.type === 'ImportDefaultSpecifier'
      ? text.indexOf('}', endOf(last)) + 1
      : endOf(last)
  const before = list.slice(0, list.indexOf(lastKept))
  return [
    ...before.flatMap((specifier, index) =>
      isOnlyAType(specifier)
        ? [deletion(startOf(specifier), startOf(list[index + 1] ?? last))]
        : [],
    ),
    deletion(endOf(lastKept), tailEnd),
  ]
}

/** The deletions that turn erasable TypeScript into the JavaScript that one would have written. */
export function stripTypes(text: string, file: File): Splice[] {
  const splices: Splice[] = []
  let lastStatement: Splice | undefined
  walk(file, (node, parent) => {
    if (node.type === 'ImportSpecifier' || node.type === 'ExportSpecifier') return false
    if (isOnlyAType(node)) {
      lastStatement = dropStatement(text, node, lastStatement)
      splices.push(lastStatement)
      return false
    }
    switch (node.type) {
      case 'ImportDeclaration':
      case 'ExportNamedDeclaration':
        splices.push(...dropSpecifiers(text, node.specifiers))
        return true
      case 'TSTypeAnnotation':
      case 'TSTypeParameterDeclaration':
      case 'TSTypeParameterInstantiation': {
        const optional = text[startOf(node) - 1] === '?'
        splices.push(deletion(startOf(node) - Number(optional), endOf(node)))
        return false
      }
      case 'TSAsExpression':
      case 'TSSatisfiesExpression': {
        const head = text.slice(0, startOf(node.typeAnnotation))
        splices.push(deletion(head.search(/\s*\b(as|satisfies)[\s(]*$/), endOf(node)))
        splices.push(...dropSpareBrackets(text, node, parent))
        return true
      }
      case 'ClassMethod':
      case 'ClassProperty': {
        const keyword = node.override ? text.indexOf('override ', startOf(node)) : -1
        if (keyword >= 0) splices.push(deletion(keyword, keyword + 'override '.length))
        return true
      }
      case 'TSNonNullExpression':
        splices.push(deletion(endOf(node) - 1, endOf(node)))
        return true
      default:
        return true
    }
  })
  return splices
}

/** Renames the keys that are written as strings, and lists those that cannot be told. */
import type { Node } from '@babel/types'
import { stringLiteral } from '../../code/literals.js'
import { endOf, startOf, walk } from '../../code/parse.js'
import { lastName } from '../rewrite/components.js'
import type { ProjectTypes } from '../rewrite/project-types.js'
import { fixedText, isWrittenString, outcomesOf } from '../rewrite/strings.js'
import { mendPath, nameIn, readPath, ROOT } from './dictionary-paths.js'
import type { Edits } from './edits.js'

/** Whether an expression is a `t`, by whatever name, and not that of another library. */
function isTranslate({ tree }: Edits, node: Node): boolean {
  if (node.type !== 'Identifier') {
    return 'object' in node && nameIn(node) === 't' && lastName(node.object) !== 'i18next'
  }
  const declaration = tree.declarationOf(node.name, node)
  const [parent, pattern, declarator] = declaration ? tree.ancestorsOf(declaration) : []
  if (pattern?.type === 'ImportDeclaration' && /i18next|lingui|intl/.test(pattern.source.value))
    return false
  const init = [parent, declarator].find((one) => one?.type === 'VariableDeclarator')?.init
  const maker = init?.type === 'CallExpression' ? lastName(init.callee) : undefined
  if (/^(useTranslations?|createTranslator)$/.test(maker ?? '')) return false
  const taken = parent?.type === 'ObjectProperty' ? parent : init
  return node.name === 't' || (!!taken && nameIn(taken) === 't')
}

/** The key that a call of `t`, `t.rich` or `t.has` is given. */
function keyArgumentOf(edits: Edits, node: Node): Node | undefined {
  if (node.type !== 'CallExpression' && node.type !== 'OptionalCallExpression') return undefined
  const { callee } = node
  const isMethod = 'object' in callee && /^(rich|has)$/.test(nameIn(callee) ?? '')
  return isTranslate(edits, isMethod ? callee.object : callee) ? node.arguments[0] : undefined
}

/** All that is given to a `t` as its key, with constants that serve nothing else followed. */
function keyExpressions(edits: Edits): Set<Node> {
  const { tree } = edits
  const keys = new Set<Node>()
  walk(edits.source.file, (node) => {
    const argument = keyArgumentOf(edits, node)
    for (const key of argument ? outcomesOf(argument) : []) keys.add(key)
  })
  for (const key of keys) {
    const name = key.type === 'Identifier' && tree.declarationOf(key.name, key)
    const [declarator, declaration, outer] = name ? tree.ancestorsOf(name) : []
    const isLocal =
      declaration?.type === 'VariableDeclaration' && outer?.type !== 'ExportNamedDeclaration'
    if (!name || !isLocal || declarator?.type !== 'VariableDeclarator' || !declarator.init) continue
    if (!tree.referencesTo(name).every((use) => keys.has(use))) continue
    edits.understood.add(key)
    for (const value of outcomesOf(declarator.init)) keys.add(value)
  }
  return keys
}

/** The first or the last piece of a key that is put together, if that piece is written out. */
function pieceOf(node: Node, end: 0 | -1): [piece: Node, text: string] | undefined {
  if (node.type === 'BinaryExpression') return pieceOf(end ? node.right : node.left, end)
  if (node.type === 'StringLiteral') return [node, node.value]
  const quasi = node.type === 'TemplateLiteral' ? node.quasis.at(end) : undefined
  return quasi && [quasi, quasi.value.cooked ?? '']
}

function replaceText(edits: Edits, node: Node, text: string): void {
  const { source, tree } = edits
  const inTemplate = text.replace(/\\|`|\$(?=\{)/g, '\\$&')
  if (node.type === 'TemplateElement') return edits.replace(node, inTemplate)
  if (node.type === 'TemplateLiteral') return edits.replace(node, `\`${inTemplate}\``)
  const literal = stringLiteral(text, source.text[startOf(node)] === '"' ? '"' : "'")
  const needsBraces = tree.parentOf(node)?.type === 'JSXAttribute' && /[\\&]/.test(literal)
  edits.replace(node, needsBraces ? `{${literal}}` : literal)
}

function mendComputedKey(edits: Edits, node: Node, isKey: boolean): void {
  const [piece, start = ''] = pieceOf(node, 0) ?? []
  if (!edits.renaming.couldChange(start, pieceOf(node, -1)?.[1] ?? '')) return
  const renamed = isKey && piece ? edits.renaming.startAfter(start) : undefined
  if (renamed !== undefined) {
    replaceText(edits, piece!, renamed)
    edits.list(node, `is computed. Its start is now "${renamed}"; see that the rest still fits.`)
  } else if (isKey || start.includes('.')) {
    edits.list(node, 'is computed, and may come to a key that was renamed.')
  }
}

/** A `d` that is handed in from elsewhere is known by a path that is a whole key. */
function mendForeignPath(edits: Edits, key: Node): boolean {
  let root = key
  while ('object' in root && lastName(root) !== 'd') root = root.object
  const { end, path } = readPath(edits, root, [])
  const isWhole = end === key && path.length > 1 && typeof edits.renaming.at(path) === 'string'
  if (lastName(root) !== 'd' || !isWhole) return false
  mendPath(edits, root, ROOT)
  return true
}

/** Whether a type says that a string is a key: `Messages['a.b']`, or a prop that is `keyof Messages`. */
function isTypedAsKey(edits: Edits, types: ProjectTypes, node: Node): boolean {
  const [parent, outer] = edits.tree.ancestorsOf(node)
  if (parent?.type === 'TSLiteralType') {
    const indexed = outer?.type === 'TSIndexedAccessType' ? outer.objectType : undefined
    return indexed?.type === 'TSTypeReference' && lastName(indexed.typeName) === 'Messages'
  }
  return edits.renaming.areAllKeys(types.choicesAt(edits.source, node) ?? [])
}

/** An attribute of HTML, such as `type="submit"`, is no key even if a key is called that. */
function isHtmlAttribute({ tree }: Edits, node: Node): boolean {
  const [attribute, element] = tree.ancestorsOf(node)
  const isAttribute = attribute?.type === 'JSXAttribute' && element?.type === 'JSXOpeningElement'
  return isAttribute && /^[a-z]/.test(lastName(element.name) ?? '')
}

export function mendKeyStrings(edits: Edits, types: ProjectTypes): void {
  const { source, renaming, understood } = edits
  const keys = keyExpressions(edits)
  for (const key of keys) {
    if (understood.has(key) || fixedText(key) !== undefined || mendForeignPath(edits, key)) continue
    mendComputedKey(edits, key, true)
  }

  const isMended = (node: Node): boolean =>
    understood.has(node) ||
    edits.splices.some(({ start, end }) => start <= startOf(node) && endOf(node) <= end)
  walk(source.file, (node, parent) => {
    if (node.type === 'ImportDeclaration') return false
    if (!isWrittenString(node) || (parent && isWrittenString(parent))) return true
    const text = fixedText(node)
    const renamed = text === undefined ? undefined : renaming.keys.get(text)
    if (text === undefined && !keys.has(node)) mendComputedKey(edits, node, false)
    if (renamed === undefined || isMended(node) || isHtmlAttribute(edits, node)) return true
    if (keys.has(node) || isTypedAsKey(edits, types, node)) replaceText(edits, node, renamed)
    else
      edits.list(
        node,
        `may be the key, or only look like it. If it is the key, write "${renamed}".`,
      )
    return true
  })
}

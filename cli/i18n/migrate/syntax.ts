/** Small questions about syntax, which every part of the migration asks. */
import type { CallExpression, ImportDeclaration, Identifier, Node } from '@babel/types'
import type { Source } from '../../code/source.js'
import { lastName } from '../rewrite/components.js'
import { fixedText } from '../rewrite/strings.js'
import { withoutCasts, type SyntaxTree } from '../rewrite/syntax-tree.js'

/** The packages whose functions and components are rewritten. */
export const isI18nextPackage = (specifier: string): boolean =>
  /^(i18next|react-i18next|next-i18next)$/.test(specifier)

export interface Imported {
  declaration: ImportDeclaration
  specifier: ImportDeclaration['specifiers'][number]
  from: string
  /** The exported name, `default` or `*`. */
  name: string
  local: Identifier
}

export function importsOf({ file }: Source): Imported[] {
  return file.program.body.flatMap((declaration) =>
    declaration.type !== 'ImportDeclaration'
      ? []
      : declaration.specifiers.map((specifier) => {
          const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
          const name = specifier.type === 'ImportSpecifier' ? lastName(specifier.imported) : whole
          const { local } = specifier
          return { declaration, specifier, from: declaration.source.value, name: name ?? '', local }
        }),
  )
}

export function isCall(node: Node | undefined): node is CallExpression {
  return node?.type === 'CallExpression' || node?.type === 'OptionalCallExpression'
}

/** The call whose callee a node is. */
export function callOf(tree: SyntaxTree, callee: Node): CallExpression | undefined {
  const parent = tree.parentOf(callee)
  return isCall(parent) && parent.callee === callee ? parent : undefined
}

/** The `a.b` whose object a node is, with the name `b`. */
export function memberOf(tree: SyntaxTree, object: Node): { node: Node; name: string } | undefined {
  const node = tree.parentOf(object)
  const name = node && 'object' in node && node.object === object ? lastName(node) : undefined
  return name === undefined ? undefined : { node: node!, name }
}

/** The text of a string, or of a template with nothing in it. */
export function stringOf(given: Node | null | undefined): string | undefined {
  return given ? (fixedText(withoutCasts(given)) ?? undefined) : undefined
}

/** What a `const` of the same module is set to, or else the node itself. */
export function constantOf(tree: SyntaxTree, given: Node): Node {
  const node = withoutCasts(given)
  const declaration = node.type === 'Identifier' ? tree.declarationOf(node.name, node) : undefined
  const declarator = declaration && tree.parentOf(declaration)
  if (declarator?.type !== 'VariableDeclarator' || !declarator.init) return node
  const statement = tree.parentOf(declarator)
  const isConstant = statement?.type === 'VariableDeclaration' && statement.kind === 'const'
  return isConstant ? withoutCasts(declarator.init) : node
}

export interface Members {
  values: Map<string, Node>
  /** There may be more: the object has a spread or a computed name, or is not written out. */
  isOpen: boolean
}

/** The members of an object literal, by name. */
export function membersOf(given: Node | undefined): Members {
  const node = given && withoutCasts(given)
  if (node?.type !== 'ObjectExpression') return { values: new Map(), isOpen: node !== undefined }
  const named = node.properties.flatMap((property): [string, Node][] => {
    if (property.type !== 'ObjectProperty' || property.computed) return []
    const { key, value } = property
    return [[key.type === 'Identifier' ? key.name : String('value' in key && key.value), value]]
  })
  return { values: new Map(named), isOpen: named.length < node.properties.length }
}

/** The dependencies of a call such as `useMemo(…, [a, b])`, if a node is one. */
export function dependenciesOf(node: Node | undefined): Node | undefined {
  if (!isCall(node) || node.arguments.length < 2) return undefined
  const list = node.arguments.at(-1)!
  const isHook = /^use([A-Z]\w*)?(Memo|Callback|Effect|ImperativeHandle)$/
  const isList = list.type === 'ArrayExpression' && isHook.test(lastName(node.callee) ?? '')
  return isList ? list : undefined
}

export function isDependency(tree: SyntaxTree, node: Node): boolean {
  const list = tree.parentOf(node)
  return list !== undefined && dependenciesOf(tree.parentOf(list)) === list
}

import type { File, Identifier, Node } from '@babel/types'
import { isFunction } from '../../code/bindings.js'
import { walk } from '../../code/parse.js'

/** Wrappers that change an expression's type and not its value. */
export function isCast(node: Node | undefined): node is Node & { expression: Node } {
  return /^TS(As|Satisfies|NonNull)Expression$|^TSTypeAssertion$/.test(node?.type ?? '')
}

export function withoutCasts(node: Node): Node {
  return isCast(node) ? withoutCasts(node.expression) : node
}

/** The names that a pattern such as `{ a, b: [c] }` declares. */
function namesIn(pattern: Node | null | undefined): Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern]
    case 'ObjectPattern':
      return pattern.properties.flatMap(namesIn)
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn)
    case 'ObjectProperty':
      return namesIn(pattern.value)
    case 'AssignmentPattern':
      return namesIn(pattern.left)
    case 'RestElement':
      return namesIn(pattern.argument)
    case 'TSParameterProperty':
      return namesIn(pattern.parameter)
    default:
      return []
  }
}

const isBlock = ({ type }: Node): boolean =>
  /^(Program|(Block|Switch|For|ForIn|ForOf)Statement|StaticBlock|TSModuleBlock)$/.test(type)

/** A parsed module that can be read upwards, and that knows what each variable's name stands for. */
export class SyntaxTree {
  /** The variables that JSX reads a tag from, as `motion` in `<motion.div>`. */
  readonly tagRoots = new Set<string>()
  readonly #parents = new Map<Node, Node>()
  /** The names that each block or function declares. */
  readonly #scopes = new Map<Node, Map<string, Identifier>>()
  readonly #variables = new Map<string, Identifier[]>()

  constructor(file: File) {
    walk(file, (node, parent) => {
      if (parent) this.#parents.set(node, parent)
      this.#declareNamesOf(node)
      if (node.type === 'JSXMemberExpression' && node.object.type === 'JSXIdentifier') {
        this.tagRoots.add(node.object.name)
      }
      if (node.type === 'Identifier' && !isPropertyName(node, parent)) {
        if (!this.#variables.get(node.name)?.push(node)) this.#variables.set(node.name, [node])
      }
    })
  }

  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node)
  }

  /** The nodes around a node, from the nearest outwards. */
  ancestorsOf(node: Node): Node[] {
    const ancestors: Node[] = []
    for (let at = this.parentOf(node); at; at = this.parentOf(at)) ancestors.push(at)
    return ancestors
  }

  /** The identifier that declares the variable which `name` means at a node. A global has none. */
  declarationOf(name: string, at: Node): Identifier | undefined {
    for (let scope: Node | undefined = at; scope; scope = this.parentOf(scope)) {
      const declaration = this.#scopes.get(scope)?.get(name)
      if (declaration) return declaration
    }
    return undefined
  }

  /** Every declaration and use of a variable with this name, whichever variable it is. */
  variablesNamed(name: string): Identifier[] {
    return this.#variables.get(name) ?? []
  }

  /** Where a declared variable is used. A JSX tag's name is not counted. */
  referencesTo(declaration: Identifier): Identifier[] {
    return this.variablesNamed(declaration.name).filter(
      (use) => use !== declaration && this.declarationOf(use.name, use) === declaration,
    )
  }

  #declareNamesOf(node: Node): void {
    const around = (test: (node: Node) => boolean): Node | undefined =>
      this.ancestorsOf(node).find(test)
    if (isFunction(node)) {
      if (node.type === 'FunctionExpression') this.#declare(node, namesIn(node.id))
      this.#declare(node, node.params.flatMap(namesIn))
    }
    if (node.type === 'VariableDeclaration') {
      const isHoisted = node.kind === 'var'
      const scope = around((one) =>
        isHoisted ? isFunction(one) || one.type === 'Program' : isBlock(one),
      )
      this.#declare(
        scope,
        node.declarations.flatMap(({ id }) => namesIn(id)),
      )
    } else if (/^(Function|Class|TSEnum)Declaration$/.test(node.type) && 'id' in node) {
      this.#declare(around(isBlock), namesIn(node.id))
    } else if (node.type === 'ImportDeclaration') {
      this.#declare(
        around(isBlock),
        node.specifiers.map(({ local }) => local),
      )
    } else if (node.type === 'CatchClause') this.#declare(node, namesIn(node.param))
  }

  #declare(scope: Node | undefined, names: Identifier[]): void {
    if (!scope) return
    const declared = this.#scopes.get(scope) ?? new Map<string, Identifier>()
    for (const identifier of names) declared.set(identifier.name, identifier)
    this.#scopes.set(scope, declared)
  }
}

/** The `b` of `a.b` or of `{ b: 1 }`, which is no variable. */
function isPropertyName(node: Identifier, parent: Node | undefined): boolean {
  if (!parent) return false
  if (parent.type === 'ImportSpecifier') return parent.local !== node
  if (parent.type === 'ExportSpecifier') return parent.local !== node
  if (parent.type === 'TSQualifiedName') return parent.right === node
  if ('computed' in parent && parent.computed) return false
  return (
    ('property' in parent && parent.property === node) || ('key' in parent && parent.key === node)
  )
}

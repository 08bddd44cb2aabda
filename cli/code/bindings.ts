import type { Function as FunctionNode, Node } from '@babel/types'
import { walk } from './parse.js'
import type { Source } from './source.js'

/** The top-level declarations, exported or not, with each variable on its own. */
export function declarations({ file }: Source): Node[] {
  return file.program.body.flatMap((statement): Node[] => {
    const node = ('declaration' in statement && statement.declaration) || statement
    return node.type === 'VariableDeclaration' ? node.declarations : [node]
  })
}

export function declaredName(node: Node): string | undefined {
  return 'id' in node && node.id?.type === 'Identifier' ? node.id.name : undefined
}

export function isFunction(node: Node | undefined): node is FunctionNode {
  return /^(Function(Declaration|Expression)|ArrowFunctionExpression|(Object|Class|ClassPrivate)Method)$/.test(
    node?.type ?? '',
  )
}

/** What a function can return, leaving out the returns of functions inside it. */
export function returnedBy({ body }: FunctionNode): Node[] {
  if (body.type !== 'BlockStatement') return [body]
  const results: Node[] = []
  walk(body, (node) => {
    if (node.type === 'ReturnStatement') results.push(node.argument ?? node)
    return !isFunction(node)
  })
  return results
}

export interface Resolved {
  node: Node
  /** The types that were stated on the way, outermost first. */
  types: Node[]
}

/** The type in an annotation such as `: State`, as a list of one or none. */
export function annotated(annotation: Node | null | undefined): Node[] {
  return annotation?.type === 'TSTypeAnnotation' ? [annotation.typeAnnotation] : []
}

/** Follows an expression through casts and constants to what it stands for. `locals` come first. */
export function resolve(source: Source, start: Node, locals: Node[] = []): Resolved {
  const scope = [...locals, ...declarations(source)]
  const types: Node[] = []
  const seen = new Set<Node>()
  let node = start
  while (!seen.has(node)) {
    seen.add(node)
    if (node.type === 'TSAsExpression' || node.type === 'TSSatisfiesExpression') {
      types.push(node.typeAnnotation)
      node = node.expression
    } else if (node.type === 'Identifier') {
      const { name } = node
      const values = scope.filter(({ type }) => !type.startsWith('TS'))
      node = values.find((declaration) => declaredName(declaration) === name) ?? node
    } else if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init) {
      types.push(...annotated(node.id.typeAnnotation))
      node = node.init
    }
  }
  return { node, types }
}

/** What a function returns, if it has one `return`. Its declared return type is among the types. */
export function resolveResult(source: Source, fn: FunctionNode): Resolved | undefined {
  const [result, ...others] = returnedBy(fn)
  if (!result || others.length) return undefined
  const statements = fn.body.type === 'BlockStatement' ? fn.body.body : []
  const locals = statements.flatMap((node) =>
    node.type === 'VariableDeclaration' ? node.declarations : [],
  )
  const { node, types } = resolve(source, result, locals)
  return { node, types: [...annotated(fn.returnType), ...types] }
}

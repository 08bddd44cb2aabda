import type { Node, TSInterfaceBody, TSTypeLiteral, TSTypeReference } from '@babel/types'
import { indentAt, type Splice } from '../files/splice.js'
import type { Plan } from '../project/plan.js'
import { declarations, declaredName } from './bindings.js'
import { importedFile, namedImports } from './imports.js'
import { addMember } from './members.js'
import { endOf, startOf } from './parse.js'
import { layOut, openSource, textOf, type Source } from './source.js'

/** How an object type with no members is written, since linters refuse `{}`. */
export const emptyType = 'Record<string, never>'

export interface TypeBody {
  source: Source
  /** A reference is the empty type. */
  node: TSTypeLiteral | TSInterfaceBody | TSTypeReference
}

function findNamed(plan: Plan, source: Source, name: string, hops: number): TypeBody | undefined {
  const own = declarations(source).find(
    (node) => node.type.startsWith('TS') && declaredName(node) === name,
  )
  if (own) return findTypeBody(plan, source, own, hops)
  const link = namedImports(source).find(({ local }) => local === name)
  const path = link && importedFile(plan, source, link.from)
  return path && hops ? findNamed(plan, openSource(plan, path), link.imported, hops - 1) : undefined
}

/** The braces that list a type's members, through aliases and imports from the project's files. */
export function findTypeBody(
  plan: Plan,
  source: Source,
  type: Node,
  hops = 12,
): TypeBody | undefined {
  const follow = (next: Node | undefined): TypeBody | undefined =>
    next && hops ? findTypeBody(plan, source, next, hops - 1) : undefined
  switch (type.type) {
    case 'TSTypeLiteral':
      return { source, node: type }
    case 'TSInterfaceDeclaration':
      return { source, node: type.body }
    case 'TSTypeAliasDeclaration':
      return follow(type.typeAnnotation)
    case 'TSIntersectionType':
      // The other parts are shared with other types.
      return follow(type.types.findLast((part) => part.type === 'TSTypeLiteral'))
    case 'TSTypeReference':
      if (textOf(source, type) === emptyType) return { source, node: type }
      if (type.typeName.type !== 'Identifier') return undefined
      if (type.typeName.name === 'Readonly') return follow(type.typeParameters?.params[0])
      return findNamed(plan, source, type.typeName.name, hops)
    default:
      return undefined
  }
}

export function addTypeMember({ source, node }: TypeBody, member: string): Splice[] {
  if (node.type !== 'TSTypeReference') return addMember(source, node, member)
  const text = layOut(source, `{\n  ${member}\n}`, indentAt(source.text, startOf(node)))
  return [{ start: startOf(node), end: endOf(node), text }]
}

/** Follows each `d` to the keys that are read from it. A group that is passed on counts whole. */
import type { Node } from '@babel/types'
import { isFunction } from '../../code/bindings.js'
import { endOf, startOf } from '../../code/parse.js'
import { isCast, withoutCasts } from '../../i18n/rewrite/syntax-tree.js'
import type { Entry, KeyIndex } from './key-index.js'
import { localUses } from './links.js'
import { at, parentOf, type Module, type Place } from './modules.js'
import { calledName, isCall, isDependencyList, isMember, nameOf } from './syntax.js'

export interface Reads {
  keys: string[]
  /** The expressions whose every possible key is in `keys`. */
  expressions: Node[]
  /** Where all of `d` goes out of sight. */
  escapes: Place[]
}

interface Origin {
  /** What the expression may be: several groups, where it is not known how `d` was narrowed. */
  entries: Entry[]
  /** A `d` may also be a date or an SVG path. Only the paths that name a key count then. */
  isSure: boolean
}

const step = ({ entries, isSure }: Origin, name: string): Origin => ({
  entries: entries.flatMap((entry) => (typeof entry === 'string' ? [] : (entry[name] ?? []))),
  isSure,
})

export function followD(module: Module, index: KeyIndex): Reads {
  const reads: Reads = { keys: [], expressions: [], escapes: [] }
  const here = <Of extends Node>(node: Of): Place<Of> => ({ module, node })
  const visited = new Set<Node>()

  function takeAll(place: Place, { entries, isSure }: Origin): void {
    const isWhole = entries.includes(index.root)
    if (isWhole && isSure) reads.escapes.push(place)
    if (isWhole || !entries.length) return
    for (const entry of entries) for (const key of index.keysIn(entry)) reads.keys.push(key)
    if (isSure) reads.expressions.push(place.node)
  }

  function follow(place: Place, origin: Origin): void {
    const parent = parentOf(place)!
    const name = isMember(parent) && parent.object === place.node ? nameOf(parent) : undefined
    const isKey = origin.entries.every((entry) => typeof entry === 'string')
    if (isKey) takeAll(place, origin)
    else if (isCast(parent)) follow(here(parent), origin)
    else if (name !== undefined) follow(here(parent), step(origin, name))
    else if (parent.type === 'VariableDeclarator') bind(here(parent.id), origin)
    else if (!isDependencyList(here(parent)) && !keepsItsName(parent, origin))
      takeAll(place, origin)
  }

  /** All of `d`, handed on as `{ d }` or `d={d}`, is found again by that name where it is read. */
  function keepsItsName(parent: Node, { entries }: Origin): boolean {
    const member = parent.type === 'JSXExpressionContainer' ? parentOf(here(parent))! : parent
    return !isMember(member) && nameOf(member) === 'd' && entries.includes(index.root)
  }

  function bind(pattern: Place, origin: Origin): void {
    const { node } = pattern
    if (visited.has(node)) return
    visited.add(node)
    if (node.type === 'ObjectPattern') {
      for (const member of node.properties) {
        const name = nameOf(member)
        if (member.type === 'RestElement' || name === undefined) takeAll(here(member), origin)
        else bind(here(member.value), step(origin, name))
      }
    } else if (node.type === 'Identifier') {
      const isExported = module.tree.declarationOf(node.name, module.file.program) === node
      if (isExported && module.tree.ancestorsOf(node).at(-3)?.type.startsWith('Export')) {
        takeAll(pattern, origin)
      }
      for (const use of localUses(at(pattern, node))) follow(use, origin)
    } else takeAll(pattern, origin)
  }

  /** The groups that `useTranslator(scope)` may narrow `d` to. */
  function narrowedBy(scope: Node | undefined): Entry[] {
    if (!scope || scope.type === 'ArrayExpression') return [index.root]
    if (scope.type === 'StringLiteral') return index.groupAt([scope.value])
    const path = pickedPath(scope)
    if (path) return index.groupAt(path)
    // The function builds a dictionary of its own, so whatever it reads is shipped whole.
    if (isFunction(scope) && scope.params[0]) {
      bind(here(scope.params[0]), { entries: [index.root], isSure: true })
    }
    return index.groups
  }

  /** What is known of a `d` from the expression that it is read from. */
  function originOf(given: Node | null | undefined, isBesideT: boolean): Origin {
    const translator = given ? withoutCasts(given) : undefined
    if (isCall(translator) && calledName(translator) === 'useTranslator') {
      const [scope] = translator.arguments
      return { entries: narrowedBy(scope && withoutCasts(scope)), isSure: true }
    }
    const text = translator ? module.text.slice(startOf(translator), endOf(translator)) : ''
    return { entries: index.groups, isSure: isBesideT || /translat|i18n/i.test(text) }
  }

  for (const node of module.nodes('MemberExpression', 'OptionalMemberExpression')) {
    if (nameOf(node) === 'd') follow(here(node), originOf(node.object, false))
  }
  for (const pattern of module.nodes('ObjectPattern')) {
    const named = (name: string): Node | undefined =>
      pattern.properties.find((member) => nameOf(member) === name)
    const [d, parent] = [named('d'), module.tree.parentOf(pattern)]
    const init = parent?.type === 'VariableDeclarator' ? parent.init : undefined
    if (d?.type === 'ObjectProperty') bind(here(d.value), originOf(init, !!named('t')))
  }
  // A scope runs whether or not its `d` is taken here, and its group must be there to find.
  for (const call of module.nodes('CallExpression')) {
    const scope = calledName(call) === 'useTranslator' ? call.arguments[0] : undefined
    const entries = scope ? narrowedBy(withoutCasts(scope)) : []
    if (entries.length !== 1 || entries[0] === index.root) continue
    const keys = index.keysIn(entries[0]!)
    const shipped = new Set(reads.keys)
    if (!keys.some((key) => shipped.has(key))) reads.keys.push(keys[0]!)
  }
  return reads
}

/** The names in `(d) => d.cart.line`. */
function pickedPath(scope: Node): string[] | undefined {
  if (scope.type !== 'ArrowFunctionExpression') return undefined
  const [parameter] = scope.params
  const names: (string | undefined)[] = []
  let node: Node = scope.body
  for (; isMember(node); node = node.object) names.unshift(nameOf(node))
  const isParameter =
    node.type === 'Identifier' && parameter?.type === 'Identifier' && node.name === parameter.name
  return isParameter && !names.includes(undefined) ? (names as string[]) : undefined
}

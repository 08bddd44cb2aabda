/** Traces an expression back to the literals that it can stand for. In any doubt it gives nothing. */
import type { Function as FunctionNode, Identifier, Node } from '@babel/types'
import { isFunction, returnedBy } from '../../code/bindings.js'
import { withoutCasts } from '../../i18n/rewrite/syntax-tree.js'
import { allOf, callersOf, findExport, importedName, localUses, usesOfVariable } from './links.js'
import { parentOf, type Module, type Modules, type Place } from './modules.js'
import { calledName, isCall, isMember, isWrapper, nameOf, type Call } from './syntax.js'
import { assignsProperty, depthOf, isHandedOn, isReadOnly, isWrite } from './writes.js'

/** `user` is the module whose chunk is sure to have loaded whenever this value is in play. */
export interface Value<Of extends Node = Node> extends Place<Of> {
  user: Module
}

type Found = Promise<Value[] | undefined>

const LITERALS =
  /^(StringLiteral|TemplateLiteral|BinaryExpression|ObjectExpression|ArrayExpression|JSXOpeningElement)$/
const NO_KEY = /^(Null|Boolean|Numeric)Literal$/
const SAME_ITEMS = /^(filter|slice|sort|toSorted|reverse|toReversed)$/
const ONE_ITEM = /^(find|findLast|at)$/
const VISITS_ITEMS = /^(map|flatMap|forEach|filter|find|findLast|findIndex|some|every)$/

/** A trace that is longer than this is given up. */
const MOST_STEPS = 20_000

const to = <Of extends Node>(value: Value, node: Of): Value<Of> => ({ ...value, node })

/** `accountedFor` holds the reads of `d`, whose keys are shipped where they are read. */
export function possibleValues(modules: Modules, start: Place, accountedFor: Set<Node>): Found {
  const tracing = new Set<Node>()
  let steps = 0

  const ofEach = (from: Value, nodes: Node[]): Found => allOf(nodes, (n) => ofValue(to(from, n)))

  async function ofValue(given: Value): Found {
    const node = withoutCasts(given.node)
    const value = to(given, node)
    if (++steps > MOST_STEPS) return undefined
    if (accountedFor.has(node) || NO_KEY.test(node.type)) return []
    if (LITERALS.test(node.type) || isFunction(node)) return [value]
    if (isMember(node)) return ofProperty(await ofValue(to(value, node.object)), nameOf(node))
    if (isCall(node)) return ofCall(to(value, node))
    switch (node.type) {
      case 'JSXExpressionContainer':
        return ofValue(to(value, node.expression))
      case 'ConditionalExpression':
        return ofEach(value, [node.consequent, node.alternate])
      case 'LogicalExpression':
        return ofEach(value, node.operator === '&&' ? [node.right] : [node.left, node.right])
      case 'Identifier': {
        const declaration = value.module.tree.declarationOf(node.name, node)
        if (declaration) return ofVariable(to(value, declaration))
        return node.name === 'undefined' ? [] : undefined
      }
      default:
        return undefined
    }
  }

  async function ofVariable(variable: Value<Identifier>): Found {
    if (tracing.has(variable.node) || (await mayChange(variable))) return undefined
    tracing.add(variable.node)
    return ofPattern(variable).finally(() => tracing.delete(variable.node))
  }

  async function mayChange(variable: Value<Identifier>): Promise<boolean> {
    const parent = parentOf(variable)
    const init = parent?.type === 'VariableDeclarator' ? parent.init : undefined
    const depth = init && !isReadOnly(init) ? depthOf(init) : 0
    if (!depth) return localUses(variable).some(isWrite)
    const uses = await usesOfVariable(modules, variable)
    return !uses || uses.some((use) => isWrite(use) || isHandedOn(use, depth))
  }

  /** What is given to a variable, or to a pattern that takes it apart. */
  async function ofPattern(pattern: Value): Found {
    const { module, node } = pattern
    const parent = parentOf(pattern)!
    const outer = to(pattern, module.tree.parentOf(parent)!)
    if (isFunction(parent)) {
      const index = (parent.params as Node[]).indexOf(node)
      return index < 0 ? [to(pattern, parent)] : ofParameter(to(pattern, parent), index)
    }
    switch (parent.type) {
      case 'VariableDeclarator': {
        const loop = parentOf(outer)
        if (loop?.type === 'ForOfStatement') return ofItems(to(pattern, loop.right))
        // A `var` can be declared again, with another value.
        const isVar = 'kind' in outer.node && outer.node.kind === 'var'
        return parent.init && !isVar ? ofValue(to(pattern, parent.init)) : undefined
      }
      case 'ObjectProperty':
        return ofProperty(await ofPattern(outer), nameOf(parent))
      case 'ArrayPattern':
        return ofProperty(await ofPattern(to(pattern, parent)), undefined)
      case 'AssignmentPattern': {
        const given = await ofPattern(to(pattern, parent))
        const fallback = await ofValue(to(pattern, parent.right))
        return given && fallback && [...given, ...fallback]
      }
      default: {
        if (outer.node.type !== 'ImportDeclaration') return undefined
        const { source } = outer.node
        const found = await findExport(modules, module, source.value, importedName(parent))
        return found && ofValue({ ...pattern, ...found })
      }
    }
  }

  async function ofParameter(fn: Value<FunctionNode>, index: number): Found {
    const call = parentOf(fn)
    if (isCall(call) && isMember(call.callee) && VISITS_ITEMS.test(calledName(call))) {
      return index ? undefined : ofItems(to(fn, call.callee.object))
    }
    return allOf(await callersOf(modules, fn), ({ module, node }) => {
      const given: Node[] = isCall(node) ? node.arguments.slice(0, index + 1) : [node]
      if (given.some(({ type }) => type === 'SpreadElement')) return undefined
      return given[index] ? ofValue({ module, node: given[index], user: module }) : []
    })
  }

  const ofItems = async (list: Value): Found => ofProperty(await ofValue(list), undefined)

  /** With no name, the values of all properties or items. */
  function ofProperty(objects: Value[] | undefined, name: string | undefined): Found {
    return allOf(objects, (object) => {
      const { node, module } = object
      if (assignsProperty(module, name)) return undefined
      if (node.type === 'ArrayExpression') return ofMembers(object, node.elements, undefined)
      if (node.type === 'ObjectExpression') return ofMembers(object, node.properties, name)
      const isProp = node.type === 'JSXOpeningElement' && name && name !== 'children'
      return isProp ? ofMembers(object, node.attributes, name) : undefined
    })
  }

  function ofMembers(object: Value, members: (Node | null)[], name: string | undefined): Found {
    return allOf(members, async (member) => {
      if (!member) return []
      if (member.type === 'SpreadElement' || member.type === 'JSXSpreadAttribute') {
        return ofProperty(await ofValue(to(object, member.argument)), name)
      }
      if (name !== undefined && (nameOf(member) ?? name) !== name) return []
      if (member.type === 'ObjectMethod') return undefined
      const isNamed = member.type === 'ObjectProperty' || member.type === 'JSXAttribute'
      const value = isNamed ? member.value : member
      return value ? ofValue(to(object, value)) : []
    })
  }

  async function ofCall(call: Value<Call>): Found {
    const { callee, arguments: args } = call.node
    const name = calledName(call.node)
    if (isWrapper(call.node) || name === 'freeze') return ofEach(call, args.slice(0, 1))
    if (isMember(callee) && SAME_ITEMS.test(name)) return ofValue(to(call, callee.object))
    if (isMember(callee) && ONE_ITEM.test(name)) return ofItems(to(call, callee.object))

    const functions = await ofEach(call, name === 'useMemo' ? args.slice(0, 1) : [callee])
    return allOf(functions?.length ? functions : undefined, (fn) => {
      const { node } = fn
      if (!isFunction(node) || node.async || node.generator) return undefined
      return ofEach(
        fn,
        returnedBy(node).filter(({ type }) => type !== 'ReturnStatement'),
      )
    })
  }

  return ofValue({ ...start, user: start.module })
}

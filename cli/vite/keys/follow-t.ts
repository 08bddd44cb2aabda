/** Follows each `t` forwards, under whatever names it is given, to the calls that it ends up in. */
import type { Node } from '@babel/types'
import { isFunction } from '../../code/bindings.js'
import { isCast } from '../../i18n/rewrite/syntax-tree.js'
import { callersOf, importedName, localUses, usesOfVariable } from './links.js'
import { at, parentOf, type Module, type Modules, type Place } from './modules.js'
import { possibleValues } from './possible-values.js'
import { calledName, isCall, isDependencyList, isMember, nameOf, type Call } from './syntax.js'

export interface Ends {
  /** The calls of `t`, `t.rich` and `t.has`. */
  calls: Map<Node, Place<Call>>
  /** Where a `t` goes out of sight, to be called with who knows what. */
  escapes: Place[]
}

/** Syntax that tests or prints a value, and hands it to nobody. */
const HARMLESS =
  /^((Binary|Unary|Update)Expression|TemplateLiteral|(If|Expression|Switch|While)Statement|TS\w+)$/

export async function followT(modules: Modules, from: Module[]): Promise<Ends> {
  const ends: Ends = { calls: new Map(), escapes: [] }
  const visited = new Map<Node, Set<string | undefined>>()

  function isNew({ node }: Place, prop: string | undefined): boolean {
    const props = visited.get(node) ?? new Set()
    return !props.has(prop) && !!visited.set(node, props.add(prop))
  }

  /** `place` is an expression that is a `t`, or else an object that holds one as `prop`. */
  async function follow(place: Place, prop?: string): Promise<void> {
    if (!isNew(place, prop)) return
    const { node } = place
    const parent = parentOf(place)!
    const outer = at(place, parent)

    if (parent.type === 'JSXExpressionContainer' && !prop) return passProp(outer)
    if (isCast(parent) || parent.type === 'LogicalExpression') return follow(outer, prop)
    if (parent.type === 'ConditionalExpression') {
      return parent.test === node ? undefined : follow(outer, prop)
    }
    if (HARMLESS.test(parent.type)) return
    if (isMember(parent)) {
      return parent.object === node ? read(nameOf(parent), outer, prop, follow) : undefined
    }
    if (isCall(parent)) {
      if (parent.callee === node) return void ends.calls.set(parent, at(place, parent))
      return pass(at(place, parent.callee), (parent.arguments as Node[]).indexOf(node), prop)
    }
    if (parent.type === 'VariableDeclarator') return bind(at(place, parent.id), prop)
    if (parent.type === 'AssignmentExpression') {
      if (parent.left === node || (!prop && nameOf(parent.left) === 't')) return
    }
    if (parent.type === 'ReturnStatement' || isFunction(parent)) return giveBack(place, prop)
    if (isDependencyList(outer)) return
    // Whoever reads it from the object is found by that name, unless a third party does.
    if (parent.type === 'ObjectProperty' && !prop && nameOf(parent) === 't') {
      const call = place.module.tree.ancestorsOf(parent)[1]
      if (!isCall(call) || !(await isThirdParty(at(place, call.callee)))) return
    }
    ends.escapes.push(place)
  }

  /** Goes on with what reading `name` from a `t`, or from the object that holds one, gives. */
  function read(
    name: string | undefined,
    result: Place,
    prop: string | undefined,
    next: (place: Place) => Promise<void>,
  ): Promise<void> | void {
    if (prop ? name === prop : name === 'rich' || name === 'has') return next(result)
    if (name === undefined || /^(call|apply|bind)$/.test(name)) ends.escapes.push(result)
  }

  async function bind(pattern: Place, prop?: string): Promise<void> {
    const { node } = pattern
    if (!isNew(pattern, prop)) return
    if (node.type === 'AssignmentPattern') return bind(at(pattern, node.left), prop)
    if (node.type === 'ObjectPattern') {
      const takes = node.properties.some((member) => nameOf(member) === prop)
      for (const member of node.properties) {
        if (member.type === 'ObjectProperty') {
          await read(nameOf(member), at(pattern, member.value), prop, bind)
        } else if (!prop || !takes) await bind(at(pattern, member.argument), prop)
      }
      return
    }
    if (node.type !== 'Identifier') return void ends.escapes.push(pattern)
    const uses = await usesOfVariable(modules, at(pattern, node))
    if (!uses) ends.escapes.push(pattern)
    for (const use of uses ?? []) await follow(use, prop)
  }

  /** Hands the value to a function's parameter. */
  async function pass(callee: Place, index: number, prop?: string): Promise<void> {
    const functions = await possibleValues(modules, callee, new Set())
    if (!functions?.length) ends.escapes.push(callee)
    for (const fn of functions ?? []) {
      const params = isFunction(fn.node) ? fn.node.params : undefined
      const parameter = params?.[index] ?? params?.find(({ type }) => type === 'RestElement')
      if (!params) ends.escapes.push(callee)
      else if (parameter) await bind(at(fn, parameter), prop)
    }
  }

  async function passProp(container: Place): Promise<void> {
    const [attribute, element] = container.module.tree.ancestorsOf(container.node)
    // A `t` among an element's children, or on a built-in element, is some other variable.
    if (attribute?.type !== 'JSXAttribute' || element?.type !== 'JSXOpeningElement') return
    const tag = element.name.type === 'JSXIdentifier' ? element.name.name : undefined
    if (tag && /^[a-z]/.test(tag)) return
    const declared = tag ? container.module.tree.declarationOf(tag, element) : undefined
    const component = declared && at(container, declared)
    const name = nameOf(attribute)
    if (name === 't' && !(component && (await isThirdParty(component)))) return
    if (component && name) return pass(component, 0, name)
    ends.escapes.push(container)
  }

  async function giveBack(place: Place, prop?: string): Promise<void> {
    const fn = place.module.tree.ancestorsOf(place.node).find(isFunction)
    const callers = fn && (await callersOf(modules, at(place, fn)))
    if (!callers) ends.escapes.push(place)
    for (const caller of callers ?? []) if (isCall(caller.node)) await follow(caller, prop)
  }

  async function isThirdParty({ module, node }: Place): Promise<boolean> {
    const declared = node.type === 'Identifier' && module.tree.declarationOf(node.name, node)
    const statement = declared ? module.tree.ancestorsOf(declared)[1] : undefined
    if (statement?.type !== 'ImportDeclaration' || statement.source.value === 'react') return false
    return !modules.read((await modules.resolve(statement.source.value, module.id)) ?? '')
  }

  for (const module of from) {
    const here = <Of extends Node>(node: Of): Place<Of> => ({ module, node })
    for (const node of module.nodes('MemberExpression', 'OptionalMemberExpression')) {
      if (nameOf(node) === 't') await follow(here(node))
    }
    for (const node of module.nodes('ObjectPattern').flatMap(({ properties }) => properties)) {
      if (node.type === 'ObjectProperty' && nameOf(node) === 't') await bind(here(node.value))
    }
    for (const node of module.nodes('ImportSpecifier')) {
      if (importedName(node) !== 't') continue
      for (const use of localUses(here(node.local))) await follow(use)
    }
    for (const node of module.nodes('CallExpression', 'OptionalCallExpression')) {
      if (isCallOfT(node)) ends.calls.set(node, here(node))
    }
  }
  return ends
}

/** Whatever is called `t` is taken for one, wherever it came from. */
function isCallOfT(call: Call): boolean {
  const { callee } = call
  const called = isMember(callee) && /^(rich|has)$/.test(calledName(call)) ? callee.object : callee
  return called.type === 'Identifier' && called.name === 't'
}

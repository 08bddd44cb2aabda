import type { Function as FunctionNode, Node } from '@babel/types'
import { isFunction, returnedBy } from '../../code/bindings.js'
import { isCast, type SyntaxTree } from './syntax-tree.js'

/** The last name of `memo` or `React.memo`. */
export function lastName(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Identifier' || node?.type === 'JSXIdentifier') return node.name
  const isMember =
    /MemberExpression$/.test(node?.type ?? '') && !(node && 'computed' in node && node.computed)
  return isMember && node && 'property' in node ? lastName(node.property) : undefined
}

const COMPONENT_WRAPPER = /^(memo|forwardRef|observer)$/

function contextOf(tree: SyntaxTree, node: Node): Node | undefined {
  const parent = tree.parentOf(node)
  return isCast(parent) ? contextOf(tree, parent) : parent
}

/** A function's own name, or that of the variable or property that it is given to. */
export function nameOfFunction(tree: SyntaxTree, fn: Node): string | undefined {
  if ('id' in fn && fn.id) return lastName(fn.id)
  if ('key' in fn) return lastName(fn.key)
  const context = contextOf(tree, fn)
  if (context?.type === 'VariableDeclarator') return lastName(context.id)
  if (context?.type === 'AssignmentExpression') return lastName(context.left)
  if (context?.type === 'ObjectProperty') return lastName(context.key)
  const isWrapped =
    context?.type === 'CallExpression' && COMPONENT_WRAPPER.test(lastName(context.callee) ?? '')
  return isWrapped ? nameOfFunction(tree, context) : undefined
}

/** The props and properties whose function a library calls as it renders, as `renderItem` is. */
const RENDER_PROP = /^(render|formatter)$|^render[A-Z]|[a-z](Render|Formatter)$/

/** Whether a value is called, be it through a condition, a variable or a table that holds it. */
function isCalled(tree: SyntaxTree, value: Node, seen: Set<Node>): boolean {
  if (seen.has(value)) return false
  seen.add(value)
  const user = tree.parentOf(value)
  switch (user?.type) {
    case 'CallExpression':
    case 'OptionalCallExpression':
      return user.callee === value || /^(map|flatMap|from)$/.test(lastName(user.callee) ?? '')
    case 'MemberExpression':
    case 'OptionalMemberExpression': {
      const isPicked = user.computed || /^(call|apply)$/.test(lastName(user) ?? '')
      const isKept = [...seen].some((one) => 'key' in one && lastName(one.key) === lastName(user))
      return user.object === value && (isPicked || isKept) && isCalled(tree, user, seen)
    }
    case 'JSXExpressionContainer': {
      const attribute = tree.parentOf(user)
      return attribute?.type === 'JSXAttribute' && RENDER_PROP.test(lastName(attribute.name) ?? '')
    }
    case 'ObjectProperty':
      return RENDER_PROP.test(lastName(user.key) ?? '') || isCalled(tree, user, seen)
    case 'VariableDeclarator': {
      const uses =
        user.init === value && user.id.type === 'Identifier' && tree.referencesTo(user.id)
      return uses && uses.some((use) => isCalled(tree, use, seen))
    }
    default: {
      const passesOn = /^(Conditional|Logical|Object)Expression$/.test(user?.type ?? '')
      return (passesOn || isCast(user)) && isCalled(tree, user!, seen)
    }
  }
}

/** `Row(props)` and `rows.map(Row)` run a component's body as a part of another's. */
function isCalledDirectly(tree: SyntaxTree, name: string): boolean {
  return tree.variablesNamed(name).some((use) => isCalled(tree, use, new Set()))
}

/** The anonymous function that a higher-order component such as `withTheme` returns. */
function isReturnedByWrapper(tree: SyntaxTree, fn: FunctionNode): boolean {
  const context = contextOf(tree, fn)
  const outer = tree.ancestorsOf(fn).find(isFunction)
  const isReturned = context?.type === 'ReturnStatement' || context === outer
  const takesComponent = outer?.params.some((param) => /^[A-Z]/.test(lastName(param) ?? ''))
  return (
    isReturned && takesComponent === true && /^with[A-Z]/.test(nameOfFunction(tree, outer!) ?? '')
  )
}

/** Whether a function is a component or a custom hook, by the rules that React's linter has. */
export function canCallHooks(tree: SyntaxTree, fn: FunctionNode): boolean {
  if (fn.async || fn.generator || fn.type.startsWith('Class')) return false
  const context = contextOf(tree, fn)
  if (context?.type === 'CallExpression' && context.arguments.length) {
    if (COMPONENT_WRAPPER.test(lastName(context.callee) ?? '')) return context.arguments[0] === fn
  }
  const name = nameOfFunction(tree, fn)
  if (name === undefined) {
    // With no name, only a file's default export that takes props and gives JSX is known for one.
    const isDefault = context?.type === 'ExportDefaultDeclaration' && fn.params.length < 2
    const givesJsx = returnedBy(fn).some(({ type }) => type.startsWith('JSX'))
    return (isDefault && givesJsx) || isReturnedByWrapper(tree, fn)
  }
  if (/^use[A-Z\d]/.test(name)) return true
  if (fn.params.length > 2) return false
  // A table of renderers by kind, as in `{ ERROR: () => … }`, is called and not rendered.
  const isInTable = context?.type === 'ObjectProperty' || fn.type === 'ObjectMethod'
  return /^\p{Lu}/u.test(name) && !isInTable && !isCalledDirectly(tree, name)
}

/** The functions whose bodies hold a node, nearest first. A parameter's default is not in a body. */
export function functionsAround(tree: SyntaxTree, node: Node): FunctionNode[] {
  const chain = [node, ...tree.ancestorsOf(node)]
  return chain.filter(
    (one, at): one is FunctionNode => isFunction(one) && one.body === chain[at - 1],
  )
}

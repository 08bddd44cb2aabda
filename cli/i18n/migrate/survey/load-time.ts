/** Follows calls across the project, to find the functions that run while a module loads. */
import type { Node } from '@babel/types'
import { isFunction } from '../../../code/bindings.js'
import { startOf, walk } from '../../../code/parse.js'
import type { Source } from '../../../code/source.js'
import { lastName } from '../../rewrite/components.js'
import type { Resolver } from '../../rewrite/resolve-import.js'
import { isCast, withoutCasts, type SyntaxTree } from '../../rewrite/syntax-tree.js'
import { callOf, importsOf, isCall } from '../syntax.js'

/**
 * Names a piece of code: a file, then an offset in it or one of its exports, then any members.
 * A file alone stands for its exports as a whole.
 */
type Address = string[]

/** Two modules that export members of each other would make an address grow for ever. */
const LONGEST_ADDRESS = 12

const idOf = (address: Address): string => address.join('\0')

/** The methods of lists that call their callback before they return. */
const CALLS_AT_ONCE =
  /^(map|flatMap|forEach|filter|find(Last)?(Index)?|some|every|reduce(Right)?|sort|toSorted|from)$/

const callsAtOnce = (node: Node | undefined): boolean =>
  isCall(node) && CALLS_AT_ONCE.test(lastName(node.callee) ?? '')

const isInstanceProperty = (node: Node): boolean =>
  /^Class\w*Property$/.test(node.type) && 'static' in node && !node.static

/** Where a function, a class or an object is kept, so that a call can name it. */
function addressOf(path: string, tree: SyntaxTree, node: Node): Address {
  const at = (one: Node): Address => [path, String(startOf(one))]
  const parent = tree.parentOf(node)!
  if ('key' in node) {
    const owner = addressOf(
      path,
      tree,
      parent.type === 'ClassBody' ? tree.parentOf(parent)! : parent,
    )
    const name = lastName(node.key) ?? ''
    return name === 'constructor' || isInstanceProperty(node) ? owner : [...owner, name]
  }
  if (node.type.endsWith('Declaration') && 'id' in node && node.id) return at(node.id)
  if (parent.type === 'VariableDeclarator') return at(parent.id)
  const isMember = 'key' in parent && !isInstanceProperty(parent)
  return isCast(parent) || isMember ? addressOf(path, tree, parent) : at(node)
}

/** The function or class whose call runs a node. What runs as its own module loads has none. */
export function runnerOf(path: string, tree: SyntaxTree, node: Node): Address | undefined {
  const runsInPlace = (fn: Node): boolean => !!callOf(tree, fn) || callsAtOnce(tree.parentOf(fn))
  const runner = tree
    .ancestorsOf(node)
    .find((one) => (isFunction(one) ? !runsInPlace(one) : isInstanceProperty(one)))
  return runner && addressOf(path, tree, runner)
}

export class LoadTime {
  readonly #resolve: Resolver
  /** The calls that modules make as they load, each with its file and line. */
  readonly #starts: [callee: Address, place: string][] = []
  readonly #callees = new Map<string, Address[]>()
  /** What an import, an export or a file's `export *` stands for. */
  readonly #aliases = new Map<string, Address[]>()
  #reached: Map<string, string> | undefined

  constructor(resolve: Resolver) {
    this.#resolve = resolve
  }

  add(source: Source, tree: SyntaxTree): void {
    const { path } = source
    const named = (given: Node): Address | undefined => {
      const node = withoutCasts(given)
      if ('object' in node) {
        const [owner, name] = [named(node.object), lastName(node)]
        return owner && name ? [...owner, name] : undefined
      }
      const declaration = node.type === 'Identifier' && tree.declarationOf(node.name, node)
      return declaration ? [path, String(startOf(declaration))] : undefined
    }
    this.#addImportsAndExports(source, tree, named)
    walk(source.file, (node) => {
      if (!isCall(node) && node.type !== 'NewExpression') return
      const called = [node.callee, ...(callsAtOnce(node) ? node.arguments : [])]
      for (const callee of called.map(named)) {
        if (!callee) continue
        const runner = runnerOf(path, tree, node)
        if (runner) addTo(this.#callees, runner, callee)
        else this.#starts.push([callee, `${path}:${node.loc!.start.line}`])
      }
    })
  }

  /** The file and line of a call at load that comes to run a function. */
  callerOf(runner: Address): string | undefined {
    return (this.#reached ??= this.#follow()).get(idOf(runner))
  }

  #addImportsAndExports(
    source: Source,
    tree: SyntaxTree,
    named: (node: Node) => Address | undefined,
  ): void {
    const { path } = source
    const alias = (names: string[], to: Address | undefined): void =>
      to && addTo(this.#aliases, [path, ...names], to)
    const exported = (specifier: string, name: string): Address | undefined => {
      const file = this.#resolve(path, specifier)
      return file ? [file, ...(name === '*' ? [] : [name])] : undefined
    }
    for (const { local, from, name } of importsOf(source))
      alias([String(startOf(local))], exported(from, name))

    for (const node of source.file.program.body) {
      if (node.type === 'ExportAllDeclaration') alias([], exported(node.source.value, '*'))
      if (node.type === 'ExportDefaultDeclaration')
        alias(['default'], named(node.declaration) ?? addressOf(path, tree, node.declaration))
      if (node.type !== 'ExportNamedDeclaration') continue
      const { declaration, specifiers, source: from } = node
      const declared =
        declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration]
      for (const one of declared) {
        if (one && 'id' in one && one.id?.type === 'Identifier') alias([one.id.name], named(one.id))
      }
      for (const one of specifiers) {
        const local = 'local' in one ? one.local : undefined
        const to = from ? exported(from.value, lastName(local) ?? '*') : local && named(local)
        alias([lastName(one.exported) ?? ''], to)
      }
    }
  }

  /** Everything that the calls at load come to, each with the first such call. */
  #follow(): Map<string, string> {
    const reached = new Map<string, string>()
    const queue = [...this.#starts]
    for (const [address, place] of queue) {
      if (reached.has(idOf(address)) || address.length > LONGEST_ADDRESS) continue
      reached.set(idOf(address), place)
      for (const callee of this.#callees.get(idOf(address)) ?? []) queue.push([callee, place])
      // `export *` hands on a file's exports, and neither its default nor what it keeps to itself.
      for (const length of /^(\d+|default)$/.test(address[1] ?? '') ? [2] : [1, 2]) {
        for (const target of this.#aliases.get(idOf(address.slice(0, length))) ?? [])
          queue.push([[...target, ...address.slice(length)], place])
      }
    }
    return reached
  }
}

function addTo(lists: Map<string, Address[]>, key: Address, address: Address): void {
  if (!lists.get(idOf(key))?.push(address)) lists.set(idOf(key), [address])
}

import type { File, Node } from '@babel/types'
import { parseCode, walk } from '../../code/parse.js'
import { CliError } from '../../errors.js'
import { SyntaxTree } from '../../i18n/rewrite/syntax-tree.js'

/** What the bundler knows of the app's own modules. A third party's are not among them. */
export interface ModuleGraph {
  ids: string[]
  /** A module's text, and a file name that tells its language. */
  read(id: string): { text: string; path: string } | undefined
  resolve(specifier: string, importer: string): Promise<string | undefined>
  /** The modules that import one, or nothing if it is also an entry or is loaded by `import()`. */
  importersOf(id: string): readonly string[] | undefined
}

export interface Module {
  id: string
  text: string
  file: File
  tree: SyntaxTree
  /** The module's nodes of some types. */
  nodes<Type extends Node['type']>(...types: Type[]): Extract<Node, { type: Type }>[]
}

/** A node, and the module that it is in. */
export interface Place<Of extends Node = Node> {
  module: Module
  node: Of
}

export interface Modules extends ModuleGraph {
  /** Parses a module once. One that is not the app's, or that cannot be parsed, gives nothing. */
  open(id: string | undefined): Module | undefined
}

function parseModule(id: string, text: string, path: string): Module | undefined {
  try {
    const file = parseCode(text, path)
    const byType = new Map<string, Node[]>()
    walk(file, (node) => {
      if (!byType.get(node.type)?.push(node)) byType.set(node.type, [node])
    })
    const nodes = (...types: string[]): Node[] => types.flatMap((type) => byType.get(type) ?? [])
    return { id, text, file, tree: new SyntaxTree(file), nodes: nodes as Module['nodes'] }
  } catch (error) {
    if (error instanceof CliError) return undefined
    throw error
  }
}

export function openModules(graph: ModuleGraph): Modules {
  const opened = new Map<string, Module | undefined>()
  const resolved = new Map<string, Promise<string | undefined>>()
  return {
    ...graph,
    open(id = '') {
      const source = opened.has(id) ? undefined : graph.read(id)
      if (source) opened.set(id, parseModule(id, source.text, source.path))
      return opened.get(id)
    },
    resolve(specifier, importer) {
      const request = `${importer}\n${specifier}`
      if (!resolved.has(request)) resolved.set(request, graph.resolve(specifier, importer))
      return resolved.get(request)!
    },
  }
}

export const at = <Of extends Node>({ module }: Place, node: Of): Place<Of> => ({ module, node })

export const parentOf = ({ module, node }: Place): Node | undefined => module.tree.parentOf(node)

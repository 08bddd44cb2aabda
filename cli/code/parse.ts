import { createRequire } from 'node:module'
import type { ParserPlugin } from '@babel/parser'
import type { Comment, File, Node } from '@babel/types'
import { CliError, messageOf } from '../errors.js'
import { placeOf } from '../files/text.js'

// Required, not imported: to import CommonJS, Node first scans all of it for its exports.
const babel = (): typeof import('@babel/parser') =>
  createRequire(import.meta.url)('@babel/parser') as typeof import('@babel/parser')

export function isTypeScript(path: string): boolean {
  return /\.[cm]?tsx?$/.test(path)
}

/** Parses a module in the language of its path. `typed` admits types whatever the path says. */
export function parseCode(text: string, path: string, { typed = false } = {}): File {
  const plugins: ParserPlugin[] = ['decorators-legacy']
  if (typed || isTypeScript(path)) plugins.push(['typescript', { dts: /\.d\.m?ts$/.test(path) }])
  if (!/\.[cm]?ts$/.test(path)) plugins.push('jsx')
  try {
    return babel().parse(text, { sourceType: 'module', plugins })
  } catch (error) {
    const place = placeOf(path, text, (error as { pos?: number }).pos ?? 0)
    const problem = messageOf(error).replace(/\.? \(\d+:\d+\)$/, '')
    throw new CliError(`${place} has a syntax error: ${problem}.`)
  }
}

// Babel types positions as optional for the sake of built nodes. A parsed node always has them.
export const startOf = (node: Node | Comment): number => node.start ?? 0
export const endOf = (node: Node | Comment): number => node.end ?? 0

function isNode(value: unknown): value is Node {
  return typeof (value as Partial<Node> | null)?.type === 'string'
}

/** Visits a node and all below it, parents first. Returning false skips a node's children. */
export function walk(
  node: Node,
  visit: (node: Node, parent: Node | undefined) => boolean | void,
  parent?: Node,
): void {
  if (visit(node, parent) === false) return
  for (const [key, value] of Object.entries(node)) {
    if (/comments$/i.test(key)) continue
    for (const child of Array.isArray(value) ? value : [value]) {
      if (isNode(child)) walk(child, visit, node)
    }
  }
}

export function findAll<T extends Node>(root: Node, matches: (node: Node) => node is T): T[] {
  const found: T[] = []
  walk(root, (node) => void (matches(node) && found.push(node)))
  return found
}

import type { PathNode } from './path-node.js'

/** The keys from the root to `node`, with each row at the position where it was last found. */
export function keyPath(node: PathNode): unknown[] {
  if (!node.parent) return []
  const path = keyPath(node.parent)
  path.push(node.key)
  return path
}

export function rootOf(node: PathNode): PathNode {
  return node.parent ? rootOf(node.parent) : node
}

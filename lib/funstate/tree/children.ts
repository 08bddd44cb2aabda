// A node's first four children form a chain, and the rest are in a table. The chain is all that most
// rows need, which saves them the table's memory and the cache misses of looking into it.
import { HandleTable } from '../graph/handle-table.js'
import type { PathNode } from './path-node.js'

export function findChild(node: PathNode, key: unknown): PathNode | undefined {
  for (let child = node.first; child; child = child.next) if (child.key === key) return child
  return node.children?.find(key)
}

export function addChild(node: PathNode, child: PathNode): PathNode {
  const { key } = child
  const isFull = node.first?.next?.next?.next
  // NaN, which can be the key of a Map, would never be found in the chain.
  if (isFull || key !== key)
    return (child.table = node.children ??= new HandleTable()).hold(key, child)
  child.next = node.first
  return (node.first = child)
}

/** Visits the children that a write can be routed to, and perhaps some others. */
export function eachChild(node: PathNode, visit: (child: PathNode) => void): void {
  for (let child = node.first; child; child = child.next) visit(child)
  if (node.children?.active) node.children.strong.forEach(visit)
}

// Which paths of a store are being watched, read off the signal graph and the tree of handles.
import type { ReactiveNode } from 'alien-signals/system'
import { Computation } from '../../funstate/graph/computation.js'
import { SourceStage } from '../../funstate/lists/engine/source-stage.js'
import { eachChild, findChild } from '../../funstate/tree/children.js'
import { KeyedIndex, RowNode } from '../../funstate/tree/keyed-index.js'
import type { PathNode } from '../../funstate/tree/path-node.js'
import { RowFeed } from '../../funstate/tree/row-feed.js'
import { propertyKey } from '../../funstate/graph/handle.js'
import { readKey } from '../../funstate/values/container.js'
import { stepText } from './value-text.js'

export interface WatchedPath {
  /** The rows of a list, and the keys of a large record, are `[*]`. */
  readonly path: string
  readonly how: 'value' | 'keys' | 'rows of For' | 'live list' | 'commits'
  /** How many paths the pattern stands for. */
  paths: number
  subscribers: number
}

/** A record with more watched keys than this is taken for a table. */
const MOST_NAMED_KEYS = 20

/** Adds to `found` the components, effects and listeners that follow `source`, through any computeds. */
function addSubscribers(source: ReactiveNode, found: Set<ReactiveNode>): Set<ReactiveNode> {
  const sources = new Set([source])
  for (const { subs } of sources) {
    for (let link = subs; link; link = link.nextSub) {
      if (link.sub instanceof Computation) sources.add(link.sub)
      else found.add(link.sub)
    }
  }
  return found
}

function activeChildren(node: PathNode): PathNode[] {
  const children: PathNode[] = []
  const add = (child: PathNode): unknown =>
    child.watchers && typeof child.key !== 'symbol' && children.push(child)
  eachChild(node, add)
  for (const observer of node.observers ?? []) {
    if (observer instanceof KeyedIndex && observer.rows.active) observer.rows.strong.forEach(add)
  }
  return children
}

export function watchedPaths(root: PathNode, name: string): WatchedPath[] {
  const found = new Map<string, WatchedPath & { seen: Set<ReactiveNode> }>()

  function note(path: string, how: WatchedPath['how'], by: ReactiveNode | number, paths = 1): void {
    const key = `${how} ${path}`
    const entry = found.get(key) ?? { path, how, paths: 0, subscribers: 0, seen: new Set() }
    found.set(key, entry)
    entry.paths += paths
    if (typeof by === 'number') entry.subscribers += by
    else entry.subscribers = addSubscribers(by, entry.seen).size
  }

  const nodes: [PathNode, string][] = [[root, name]]
  for (let next = nodes.pop(); next; next = nodes.pop()) {
    const [node, path] = next
    if (node.subs) note(path, 'value', node)
    const logs = (node.observers ?? []).filter((observer) => {
      if (observer instanceof KeyedIndex)
        return void (observer.subs && note(path, 'keys', observer))
      if (observer instanceof SourceStage) return note(path, 'live list', observer.users)
      if (!(observer instanceof RowFeed)) return true
      note(`${path}[*]`, 'rows of For', observer.rows.size, observer.rows.size)
    })
    if (logs.length) note(path, 'commits', logs.length)
    const children = activeChildren(node)
    const isTable = Array.isArray(node.raw()) || children.length > MOST_NAMED_KEYS
    for (const child of children.reverse()) {
      const isRow = child instanceof RowNode || (isTable && child.key !== 'length')
      nodes.push([child, path + (isRow ? '[*]' : stepText(child.key))])
    }
  }
  return Array.from(found.values(), ({ seen: _, ...watched }) => watched)
}

/** How many subscribers follow the very value at `path`, whether they reached it by position or by id. */
export function subscribersAt(root: PathNode, path: readonly unknown[]): number {
  let nodes = [root]
  let fed = 0
  for (const key of path) {
    fed = 0
    nodes = nodes.flatMap((node) => {
      const container = node.raw()
      const name = container instanceof Map ? key : propertyKey(key as PropertyKey)
      const children = [findChild(node, name)]
      for (const observer of node.observers ?? []) {
        if (!(observer instanceof KeyedIndex || observer instanceof RowFeed)) continue
        const id = readKey(readKey(container, key), observer.by)
        if (observer instanceof KeyedIndex) children.push(observer.rows.strong.get(id))
        else if (observer.rows.has(id)) fed++
      }
      return children.filter((child): child is PathNode => !!child?.watchers)
    })
  }
  return (
    fed + nodes.reduce((found, node) => addSubscribers(node, found), new Set<ReactiveNode>()).size
  )
}

// The write: copy the shared ancestors, assign, and tell the handles and observers that it affects.
import { inspection } from '../development/inspection.js'
import { mayBeDevelopment } from '../development/node-env.js'
import { watchOtherCopies } from '../development/other-copies.js'
import { checkWrite, freeze, warnMissing, warnOfGetter } from '../development/switches.js'
import { invalidate, willChange } from '../graph/source.js'
import { ABSENT, hasKey, hasRoom, isData, shallowCopy, writeKey } from '../values/container.js'
import { eachChild } from './children.js'
import type { PathNode } from './path-node.js'

/** As a node's `privateAt`: somebody else may hold its container. */
export const SHARED = -1

/** One key of the container at `node` changed. In a list, `ABSENT` on either side moves the rest. */
export interface KeyWrite {
  readonly node: PathNode
  readonly key: unknown
  readonly previous: unknown
  readonly value: unknown
}

/** Notes how to take writes back. There is one while a transaction is open. */
export interface Journal {
  /** `key` of the container at `node` is about to be written, as in a `KeyWrite`. */
  willWrite(node: PathNode, key: unknown, previous: unknown, value: unknown): void
  willReplaceRoot(root: PathNode): void
  /** A key is about to be removed from the container at `node`, which is not private yet. */
  willRemove(node: PathNode): void
}

export let journal: Journal | undefined

export function setJournal(next: Journal | undefined): void {
  journal = next
}

const checkJournal =
  mayBeDevelopment && process.env.NODE_ENV !== 'production'
    ? watchOtherCopies('transaction', () => !!journal, 'which cannot take the write back')
    : undefined

/** Runs `perform`, which changes the store of `node`, as one write. */
export function runAsWrite({ store }: PathNode, perform: () => void): void {
  if (inspection?.tap?.allowsWrite(store) === false) return
  checkJournal?.()
  willChange()
  store.runWrite(perform)
}

/** Whether a write to `node` has somewhere to go. It also finds where a row now stands. */
export function isReachable(node: PathNode): boolean {
  if (!node.parent) return true
  const container = node.parent.raw()
  node.pick(container)
  return hasRoom(container, node.key)
}

/** Notes which way the rows of a list are being addressed. Another way ends their privacy. */
export function switchLane(list: PathNode, lane?: unknown): void {
  if (list.lane === lane) return
  list.lane = lane
  list.stamp++
}

/** Sets the value at `node`, and marks what has changed below and above it. */
export function write(node: PathNode, value: unknown): void {
  if (!isReachable(node)) return warnMissing?.(node)
  const { parent, key } = node
  const present = node.raw()
  checkWrite?.(node, present, value)
  if (Object.is(present, value)) return
  freeze?.(value)
  runAsWrite(node, () => {
    node.privateAt = SHARED
    if (parent) {
      const outer = makePrivate(parent)
      const isNew = present === undefined && !Array.isArray(outer) && !hasKey(outer, key)
      const previous = isNew ? ABSENT : present
      journal?.willWrite(parent, key, previous, value)
      writeKey(outer, key, value)
      pushDown(node, value)
      notifyAncestors({ node: parent, key, previous, value }, node)
    } else {
      journal?.willReplaceRoot(node)
      inspection?.tap?.replacedRoot(node, present, value)
      pushDown(node, value)
    }
    node.children?.tidy(Infinity)
  })
}

/** The container at `node`, made private by copying it and its ancestors where they are shared. */
export function makePrivate(node: PathNode): object {
  const { parent } = node
  const outer = parent && makePrivate(parent)
  const container = (parent ? node.pick(outer) : node.current) as object
  const stamp = parent ? parent.stamp : 0
  if (node.privateAt === stamp) return container

  warnOfGetter?.(container)
  const copy = shallowCopy(container)
  if (parent) {
    journal?.willWrite(parent, node.key, container, copy)
    writeKey(outer!, node.key, copy)
  } else journal?.willReplaceRoot(node)
  if (node.watchers) node.current = copy
  node.stamp++
  // A getter of a class instance could hand out what is inside it, so an instance is never private.
  node.privateAt = isData(copy) ? stamp : SHARED
  node.observers?.forEach((observer) => observer.copied?.(container, copy))
  return copy
}

/** Gives an active node its new value, and goes on into the active children whose value differs. */
export function pushDown(node: PathNode, value: unknown): void {
  const previous = node.current
  if (!node.watchers || Object.is(previous, value)) return
  node.current = value
  invalidate(node)
  eachChild(node, refreshFromParent)
  node.observers?.forEach((observer) => observer.replaced(previous))
}

/** Brings a node into line with its parent. */
export function refreshFromParent(node: PathNode | undefined): void {
  if (node?.watchers) pushDown(node, node.pick(node.parent!.current))
}

/** Tells the edited container and each of its ancestors. */
export function notifyAncestors(edit: KeyWrite, via?: PathNode): void {
  inspection?.tap?.edited(edit)
  let { key } = edit
  for (let node: PathNode | undefined = edit.node; node; node = node.parent) {
    invalidate(node)
    // Only a class instance is shared at this point, and its getters may follow any of its keys.
    if (node.privateAt === SHARED) eachChild(node, refreshFromParent)
    if (node.observers) for (const observer of node.observers) observer.edited(edit, key, via)
    key = node.key
    via = node
  }
}

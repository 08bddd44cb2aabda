// The writes that take a member out of a container, or put one into the middle of a list.
import { inspection } from '../development/inspection.js'
import { freeze, warnMissing } from '../development/switches.js'
import { ABSENT, deleteKey, hasKey } from '../values/container.js'
import { eachChild, findChild } from './children.js'
import type { PathNode } from './path-node.js'
import { noteSplice, withinRun } from './splice-run.js'
import {
  isReachable,
  journal,
  makePrivate,
  notifyAncestors,
  pushDown,
  refreshFromParent,
  runAsWrite,
  SHARED,
} from './write.js'

/** Inserts into the list at `node`, which the caller has checked to have such a position. */
export function insertItem(node: PathNode, position: number, value: unknown): void {
  freeze?.(value)
  const insert = (): void => {
    const list = makePrivate(node) as unknown[]
    journal?.willWrite(node, position, ABSENT, value)
    list.splice(position, 0, value)
    shift(node, position, list)
    notifyAncestors({ node, key: position, previous: ABSENT, value })
    noteSplice(node, list, position)
  }
  runAsWrite(node, () => withinRun(node, insert))
}

/** Removes the item or key that `node`, which is not a root, stands for. */
export function removeMember(node: PathNode): void {
  const parent = node.parent!
  const present = withinRun(parent, () => isReachable(node) && (parent.raw() as object))
  if (!present) return warnMissing?.(node, true)
  const { key } = node
  node.privateAt = SHARED
  if (Array.isArray(present)) return removeItem(parent, key as number, node)
  if (!hasKey(present, key)) return
  const previous = node.raw()
  runAsWrite(node, () => {
    journal?.willRemove(parent)
    const container = makePrivate(parent)
    journal?.willWrite(parent, key, previous, ABSENT)
    inspection?.tap?.willRemoveKey(parent, key)
    deleteKey(container, key)
    pushDown(node, undefined)
    notifyAncestors({ node: parent, key, previous, value: ABSENT }, node)
    node.table?.tidy()
  })
}

/** Removes from the list at `node`, which has such a position. `via` is the item's handle, if it has one. */
export function removeItem(node: PathNode, position: number, via?: PathNode): void {
  const remove = (): void => {
    const list = makePrivate(node) as unknown[]
    const previous = list[position]
    journal?.willWrite(node, position, previous, ABSENT)
    list.splice(position, 1)
    shift(node, position, list)
    notifyAncestors({ node, key: position, previous, value: ABSENT }, via)
    via?.table?.tidy()
    noteSplice(node, list, position)
  }
  runAsWrite(node, () => withinRun(node, remove))
}

/** After an item came or went at `position`, other items stand at the positions from there on. */
function shift(node: PathNode, position: number, list: unknown[]): void {
  node.stamp++
  if (position < list.length - 1) eachChild(node, refreshFromParent)
  else for (const key of [position, position + 1, 'length']) refreshFromParent(findChild(node, key))
}

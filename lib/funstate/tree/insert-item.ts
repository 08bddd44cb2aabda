import { ABSENT } from '../container.js'
import { freeze } from '../development.js'
import { endBatch } from '../graph/scheduler.js'
import { startChange } from '../graph/source.js'
import type { PathNode } from './path-node.js'
import { bubble, journal, own, shift } from './write.js'

/** Inserts into the list at `node`, which the caller has checked to have such a position. */
export function insertItem(node: PathNode, position: number, value: unknown): void {
  freeze?.(value)
  const perform = (): void => {
    startChange()
    try {
      const list = own(node) as unknown[]
      journal?.willWrite(node, position, ABSENT, value)
      list.splice(position, 0, value)
      shift(node, position, list)
      bubble({ node, key: position, previous: ABSENT, value })
    } finally {
      endBatch()
    }
  }
  if (node.store.around) node.store.around(perform)
  else perform()
}

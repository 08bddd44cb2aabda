// From the document to the state.
import type * as Y from 'yjs'
import { byId, remove, type FunState, type MaybeState } from '../../index.js'
import { keepIdentity } from '../data/keep-identity.js'
import type { Fields } from '../data/shapes.js'
import { idIn } from './list-view.js'
import { defaultsUnder } from './plant.js'
import type { Reader } from './reader.js'
import { isContainer, isMap, type Container, type SharedMap } from './values.js'

type Type = Pick<Y.AbstractType<unknown>, '_item'>

/** Something that a transaction changed: a list, or some keys of a map. */
export interface Touch {
  /** The containers from the bound map down to the one that changed. */
  readonly chain: readonly Container[]
  readonly keys: Iterable<string | null>
}

/** The types from `root` down to `type`, if that is where it is and it has not been deleted. */
function chainTo(type: Type, root: Type): Type[] | undefined {
  const chain = [type]
  while (chain[0] !== root) {
    const item = chain[0]!._item
    if (!item || item.deleted) return undefined
    chain.unshift(item.parent as Type)
  }
  return chain
}

/** What `transaction` changed under `root`, outermost first. `reader` forgets what it knew of that. */
export function touchesOf(transaction: Y.Transaction, root: SharedMap, reader: Reader): Touch[] {
  const touches: Touch[] = []
  for (const [type, changedKeys] of transaction.changed) {
    const chain = chainTo(type, root)
    if (!chain) continue
    let keys: Touch['keys'] = changedKeys
    for (const link of chain) reader.forgetValue(link)
    // Text is read whole, and a row with another id is another row: the change is to their holder.
    const isRenamed = changedKeys.has('id') && chain.length > 1 && !isMap(chain.at(-2))
    const text = chain.findIndex((link) => !isContainer(link))
    if (text > 0 || isRenamed) keys = [chain.splice(text)[0]!._item!.parentSub]
    reader.forgetOrder(chain.at(-1)!)
    touches.push({ chain: chain as Container[], keys })
  }
  return touches.sort((a, b) => a.chain.length - b.chain.length)
}

export function show(state: MaybeState<unknown>, value: unknown): void {
  state.set(keepIdentity(state.peek(), value))
}

function propOf(state: MaybeState<unknown>, key: string | number): MaybeState<unknown> {
  return (state as FunState<Fields>).prop(String(key))
}

/** Writes to `root` what the document now has where it was touched, and looks at nothing else. */
export function pull(
  { chain, keys }: Touch,
  reader: Reader,
  root: { state: MaybeState<unknown>; defaults: unknown },
): void {
  let { state, defaults } = root
  let container = chain[0]!
  for (const child of chain.slice(1)) {
    const id = idIn(child)
    if (isMap(container)) {
      const key = child._item!.parentSub!
      state = propOf(state, key)
      defaults = defaultsUnder(container, key, defaults)
    } else {
      const view = reader.view(container)
      if (id === undefined) state = propOf(state, view.items.indexOf(child))
      else if (!view.shows(child)) return
      else state = (state as FunState<{ id: unknown }[]>).focus(byId(id)) as MaybeState<unknown>
      defaults = undefined
    }
    container = child
  }
  if (!isMap(container)) return show(state, reader.read(container))
  for (const key of keys as Iterable<string>) {
    const value = reader.readKey(container, key, defaults)
    if (value === undefined) remove(propOf(state, key))
    else show(propOf(state, key), value)
  }
}

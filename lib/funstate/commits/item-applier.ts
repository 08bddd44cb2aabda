import { isRefetched } from '../compare/refetched.js'
import { containsData, isCopy, sameData } from '../compare/same-data.js'
import { isRow, type ItemChange, type RowStep } from '../transactions/changes.js'
import { ABSENT, isObject, withKey } from '../values/container.js'
import type { Policy } from './apply-changes.js'
import { findPlace, findRemoved } from './find-item.js'
import type { ListEditor } from './list-editor.js'

/** A removal that a later insert may make a move of. */
interface Removal {
  readonly change: ItemChange
  readonly list: ListEditor | undefined
  /** The item as the state had it, or `ABSENT` if it was gone already. */
  readonly item: unknown
}

/** Applies the inserts and removals of one series of changes. */
export class ItemApplier {
  readonly #policy: Policy
  /** By the value that was recorded. */
  readonly #removals = new Map<unknown, Removal[]>()
  /** Set if the last of the changes was a removal. */
  #last: Removal | undefined

  constructor(policy: Policy) {
    this.#policy = policy
  }

  /** False if the change was skipped. There is no `list` if that is gone. */
  apply(list: ListEditor | undefined, change: ItemChange): boolean {
    if (change.type === 'remove') return this.#remove(list, change)
    const item = this.#policy === 'overwrite' ? change.value : this.#itemFor(list, change)
    this.#last = undefined
    if (!list || item === ABSENT) return false
    const step = change.path.at(-1)
    const copy =
      this.#policy !== 'overwrite' && isRow(step)
        ? findCopy(list, step, change, this.#policy === 'yield' ? isRefetched : isCopy)
        : -1
    if (copy < 0) list.insert(findPlace(list, change.at), item)
    else if (this.#policy === 'yield' || containsData(list.at(copy), item)) return false
    else {
      list.remove(copy)
      list.insert(copy, item)
    }
    return true
  }

  #remove(list: ListEditor | undefined, change: ItemChange): boolean {
    const position = list ? findRemoved(list, change) : -1
    const removal = { change, list, item: position < 0 ? ABSENT : list!.remove(position) }
    if (!this.#removals.get(change.value)?.push(removal))
      this.#removals.set(change.value, [removal])
    this.#last = removal
    return position >= 0
  }

  /** A moved item arrives as it is now, and not at all if it has gone elsewhere since. */
  #itemFor(list: ListEditor | undefined, change: ItemChange): unknown {
    const { value } = change
    const last = this.#last
    const removals = this.#removals.get(value)
    const removal = removals?.at(-1)
    // The same number or text in two lists may be chance.
    if (removal && (isObject(value) || removal.list === list || removal === last)) {
      return removals!.pop()!.item
    }
    const step = change.path.at(-1)
    if (!last || last.item === ABSENT || !isRow(step) || !isObject(last.change.value)) return value
    // A row that has only been given another id keeps what others have written to it.
    const isRenamed =
      last.list === list &&
      last.change.at.index === change.at.index &&
      !sameData(last.change.value, last.item, true) &&
      sameData(withKey(last.change.value, step.by, step.id), value)
    return isRenamed ? withKey(last.item as object, step.by, step.id) : value
  }
}

/** The position of a copy of the row that has come into the list by another way, or -1. */
function findCopy(
  list: ListEditor,
  step: RowStep,
  { value, twins = 0 }: ItemChange,
  isSame: typeof isCopy,
): number {
  if (list.count(step) <= twins) return -1
  const copies = list.positionsOf(step).filter((position) => isSame(value, list.at(position)))
  // A row that was there when the change was made may be equal to this one, as in the middle of a swap.
  return copies.length > twins ? copies[0]! : -1
}

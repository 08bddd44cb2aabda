import type { Reads } from './reads.js'

/** A row, and its key or position in the collection that it comes from. */
export interface Entry {
  row: unknown
  readonly key: unknown
}

/** A row as one stage knows it. The cells of the stages that follow hang on it. */
export interface Member {
  readonly entry: SourceMember
  /** It is in its stage's list while this equals the stage's `epoch`. */
  epoch: number
  firstChild: Cell | undefined
}

/** A row as the source knows it. */
export class SourceMember implements Member, Entry {
  readonly entry = this
  epoch = 1
  firstChild: Cell | undefined
  row: unknown
  readonly key: unknown
  /** Moves on with each edit of the row. */
  version = 0
  /** Rises along the source, so that two rows can be ordered without finding their positions. */
  rank = 0

  constructor(row: unknown, key: unknown) {
    this.row = row
    this.key = key
  }
}

/** What a stage's callback gave for one row. It is kept when the row leaves, in case that comes back. */
export class Cell implements Member {
  readonly entry: SourceMember
  readonly parent: Member
  /** Stands for its stage, which it must not keep alive. */
  readonly owner: Reads
  epoch = 0
  firstChild: Cell | undefined
  sibling: Cell | undefined
  /** The version of the row that `value` was computed from. */
  version = -1
  value: unknown
  /** What the callback read, and the other cells that read the same. */
  reads: Reads | undefined
  previous: Cell | undefined
  next: Cell | undefined

  constructor(parent: Member, owner: Reads) {
    this.entry = parent.entry
    this.parent = parent
    this.owner = owner
    this.sibling = parent.firstChild
    parent.firstChild = this
  }
}

/** The cell that `owner`'s stage has on `parent`. Those of stages that have stopped are dropped. */
export function findCell(parent: Member, owner: Reads): Cell | undefined {
  let before: Cell | undefined
  let cell = parent.firstChild
  for (; cell && cell.owner !== owner; cell = cell.sibling) {
    if (cell.owner.onChange) before = cell
    else if (before) before.sibling = cell.sibling
    else parent.firstChild = cell.sibling
  }
  return cell
}

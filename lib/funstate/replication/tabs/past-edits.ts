import type { Edit } from './messages.js'
import { sizeOf } from './size-of.js'

/** Some hundreds of small edits. */
const MOST_VALUES = 5000

/**
 * The latest edits that are in a base, up to a size. A tab that has missed only these can replay
 * them, which is exact where a merge of two bases is not always.
 */
export class PastEdits {
  #kept: { edit: Edit; size: number }[] = []
  #size = 0

  get edits(): Edit[] {
    return this.#kept.map(({ edit }) => edit)
  }

  /** `edits` are in order, and later than those that it has. */
  add(edits: readonly Edit[]): void {
    const added = []
    let room = MOST_VALUES
    for (let at = edits.length - 1; at >= 0 && room > 0; at--) {
      const size = sizeOf(edits[at]!.changes, MOST_VALUES + 1)
      added.push({ edit: edits[at]!, size })
      room -= size
      this.#size += size
    }
    this.#kept.push(...added.reverse())
    while (this.#size > MOST_VALUES && this.#kept.length) this.#size -= this.#kept.shift()!.size
  }
}

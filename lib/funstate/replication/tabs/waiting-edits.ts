import type { Edit } from './messages.js'

/** Edits that were made on others which have not come yet. */
export class WaitingEdits {
  /** For each tab, in order. */
  readonly #queues = new Map<string, Edit[]>()

  get isEmpty(): boolean {
    return !this.#queues.size
  }

  get edits(): Edit[] {
    return [...this.#queues.values()].flat()
  }

  /** True if it is the first of its tab to wait. */
  add(edit: Edit): boolean {
    const queue = this.#queues.get(edit.tab) ?? []
    const at = queue.findLastIndex(({ time }) => time <= edit.time) + 1
    if (queue[at - 1]?.time === edit.time) return false
    this.#queues.set(edit.tab, queue)
    queue.splice(at, 0, edit)
    return queue.length === 1
  }

  /** Offers the edits to `takes`, each tab's in order, until it takes no more. False if it took none. */
  offer(takes: (edit: Edit) => boolean): boolean {
    let hasTaken = false
    for (const [tab, queue] of this.#queues) {
      const left = queue.findIndex((edit) => !takes(edit))
      if (left < 0) this.#queues.delete(tab)
      else if (left) queue.splice(0, left)
      hasTaken ||= left !== 0
    }
    // Those may be what others were waiting for.
    if (hasTaken) this.offer(takes)
    return hasTaken
  }
}

import type { ChunkedList } from '../../tree/chunked-list.js'

/** The position of the first slot that fails `isBefore`, which those ahead of it all pass. */
export function search(list: ChunkedList<number>, isBefore: (slot: number) => boolean): number {
  let low = 0
  for (let high = list.length; low < high;) {
    const middle = (low + high) >> 1
    if (isBefore(list.at(middle)!)) low = middle + 1
    else high = middle
  }
  return low
}

import type { Alignment } from './align.js'
import { idOf } from './row-id.js'
import { likenessOf } from './same-data.js'

/** How many rows of one id a row is compared with, which keeps a list of twins from costing its square. */
const MOST_CANDIDATES = 16

/**
 * Rows that share an id are matched by their content, so one that was both edited and moved looks new.
 * This matches each such row with the most alike of those that seem to have gone, if most fields agree.
 */
export function pairTwins(
  before: readonly unknown[],
  after: readonly unknown[],
  alignment: Alignment,
): Alignment {
  const { sources, moved } = alignment
  const used = new Set(sources)
  const gone = new Map<unknown, number[]>()
  before.forEach((row, from) => {
    const id = used.has(from) ? undefined : idOf(row, 'id')
    if (id !== undefined && !gone.get(id)?.push(from)) gone.set(id, [from])
  })
  sources.forEach((source, to) => {
    const twins = source < 0 ? gone.get(idOf(after[to], 'id')) : undefined
    if (!twins) return
    const scores = twins
      .slice(0, MOST_CANDIDATES)
      .map((from) => likenessOf(before[from], after[to]))
    const best = Math.max(...scores)
    if (best <= 0.5) return
    sources[to] = twins.splice(scores.indexOf(best), 1)[0]!
    moved.add(to)
  })
  return alignment
}

/** Edits that turn one word into the other, where swapping two neighbours counts as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)]
  const cost = (i: number, j: number): number => rows[i]?.[j] ?? Infinity
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    rows.push(row)
    for (let j = 1; j <= b.length; j++) {
      const replaced = cost(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1)
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? cost(i - 2, j - 2) : Infinity
      row.push(Math.min(replaced, swapped + 1, cost(i - 1, j) + 1, cost(i, j - 1) + 1))
    }
  }
  return cost(a.length, b.length)
}

/** The candidate that `word` is most likely a misspelling of, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined
  let limit = Math.max(2, Math.ceil(word.length / 2))
  for (const candidate of candidates) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase())
    if (edits < limit) [best, limit] = [candidate, edits]
  }
  return best
}

/** A sentence that offers the nearest candidate, or else lists them. */
export function suggest(
  word: string,
  candidates: string[],
  inFull = (best: string): string => best,
): string {
  const best = nearest(word, candidates)
  if (best !== undefined) return `Did you mean "${inFull(best)}"?`
  const shown = candidates.slice(0, 12).join(', ') + (candidates.length > 12 ? ', …' : '')
  return candidates.length ? `The choices are: ${shown}.` : ''
}

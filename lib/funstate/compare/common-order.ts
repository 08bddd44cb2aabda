// The items that two sequences have in the same order. Items are small numbers that stand for values.

/** How many differences one round of the search looks through before it settles for its best path. */
const LOOK_AHEAD = 48

/** Told that the item at `from` in the first sequence is the one at `to` in the second. */
type Keep = (from: number, to: number) => void

/** The positions of a longest run of rising values in `values`. */
function longestRise(values: readonly number[]): number[] {
  const ends: number[] = []
  const before = values.map((value, i) => {
    let low = 0
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1
      if (values[ends[middle]!]! < value) low = middle + 1
      else high = middle
    }
    ends[low] = i
    return ends[low - 1]
  })
  const rise: number[] = []
  for (let i = ends.at(-1); i !== undefined; i = before[i]) rise.push(i)
  return rise.reverse()
}

/** The end of a way through both sequences: one item skipped, then `run` that are equal. */
interface Trace {
  readonly from: number
  readonly to: number
  readonly run: number
  readonly before: Trace | undefined
}

/** Myers's search for the shortest edit, cut into rounds so that its cost stays linear. */
function searchEdits(a: readonly number[], b: readonly number[], keep: Keep): void {
  const extend = (from: number, to: number, before?: Trace): Trace => {
    let run = 0
    while (from + run < a.length && a[from + run] === b[to + run]) run++
    return { from: from + run, to: to + run, run, before }
  }
  const isOver = ({ from, to }: Trace): boolean => from === a.length && to === b.length
  let best = extend(0, 0)
  while (best.from < a.length && best.to < b.length) {
    let traces: (Trace | undefined)[] = [best]
    for (let edits = 0; edits < LOOK_AHEAD && !isOver(best); edits++) {
      traces = [...traces, undefined].map((down, i) => {
        const right = traces[i - 1]
        const canSkipA = right && right.from < a.length
        const canSkipB = down && down.to < b.length
        const next =
          canSkipA && !(canSkipB && down.from > right.from)
            ? extend(right.from + 1, right.to, right)
            : canSkipB
              ? extend(down.from, down.to + 1, down)
              : undefined
        if (next && next.from + next.to > best.from + best.to) best = next
        return next
      })
    }
  }
  for (let trace: Trace | undefined = best; trace; trace = trace.before) {
    for (let i = trace.run; i; i--) keep(trace.from - i, trace.to - i)
  }
}

const NOWHERE = -1
const SEVERAL = -2

/** For each of the numbers below `limit`, where it stands in `values`. */
function placesOf(values: readonly number[], limit: number): Int32Array {
  const places = new Int32Array(limit).fill(NOWHERE)
  values.forEach((value, i) => (places[value] = places[value] === NOWHERE ? i : SEVERAL))
  return places
}

/** The positions of the values that the other sequence has too. */
function shared(values: readonly number[], other: Int32Array): number[] {
  const positions: number[] = []
  values.forEach((value, i) => other[value] !== NOWHERE && positions.push(i))
  return positions
}

/** Tells `keep` of each item of a long common subsequence, in no particular order. */
export function commonOrder(a: readonly number[], b: readonly number[], keep: Keep): void {
  const limit = [...a, ...b].reduce((most, value) => Math.max(most, value + 1), 0)
  const [inA, inB] = [placesOf(a, limit), placesOf(b, limit)]
  const [fromA, fromB] = [shared(a, inB), shared(b, inA)]
  if (fromA.every((i) => inA[a[i]!] !== SEVERAL && inB[a[i]!] !== SEVERAL)) {
    const sources = fromB.map((i) => inA[b[i]!]!)
    for (const i of longestRise(sources)) keep(sources[i]!, fromB[i]!)
  } else {
    searchEdits(
      fromA.map((i) => a[i]!),
      fromB.map((i) => b[i]!),
      (from, to) => keep(fromA[from]!, fromB[to]!),
    )
  }
}

// The rows, and what a screen shows of them, worked out with plain array methods.
export interface Row {
  id: number
  title: string
  rank: number
  hours: number
  done: boolean
}

/** A count of the open rows, a sum over them, and the first of them by rank. */
export interface Screen {
  count: number
  hours: number
  page: readonly Row[]
}

export const PAGE_SIZE = 50

const VERBS = ['Review', 'Repair', 'Order', 'Paint', 'Measure', 'Return', 'Clean']
const NOUNS = ['roof', 'report', 'window', 'invoice', 'garden', 'printer', 'contract', 'stairs']

/** Numbers between 0 and 1 that never repeat in a run, so no two ranks tie. */
export function seededRandom(seed: number): () => number {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647
}

export function makeRow(id: number, random: () => number): Row {
  const pick = (words: string[]): string => words[Math.floor(random() * words.length)]!
  return {
    id,
    title: [pick(VERBS), 'the', pick(NOUNS), id].join(' '),
    rank: random(),
    hours: 1 + Math.floor(random() * 8),
    done: random() < 0.5,
  }
}

export function makeRows(size: number, random = seededRandom(1)): Row[] {
  return Array.from({ length: size }, (_, id) => makeRow(id, random))
}

/** Sorts `open` in place. */
export function screenOf(open: Row[]): Screen {
  return {
    count: open.length,
    hours: open.reduce((total, row) => total + row.hours, 0),
    page: open.sort((a, b) => a.rank - b.rank).slice(0, PAGE_SIZE),
  }
}

export const isOpen = (row: Row): boolean => !row.done

export const blankScreen = (): Screen => ({ count: 0, hours: 0, page: [] })

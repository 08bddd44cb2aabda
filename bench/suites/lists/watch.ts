import type { Readable } from 'funlens'
import { count, slice, sortBy, sum, type LiveList } from 'funlens/lists'
import { PAGE_SIZE, type Row, type Screen } from './rows.js'

/** Keeps `shown` up to date with the count, the sum and the first page of a live list. */
export function watchScreen(open: LiveList<Row>, shown: Screen): void {
  function watch<Part extends keyof Screen>(part: Part, readable: Readable<Screen[Part]>): void {
    readable.subscribe((value) => (shown[part] = value))
    shown[part] = readable.get()
  }
  const ranked = sortBy(open, (row) => row.rank)
  const hours = sum(open, (row) => row.hours)
  watch('count', count(open))
  watch('hours', hours)
  watch('page', slice(ranked, 0, PAGE_SIZE))
}

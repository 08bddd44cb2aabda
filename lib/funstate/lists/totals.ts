import type { Readable } from '../types/handles.js'
import { Stage, type Callback } from './engine/stage.js'
import { ExactSum } from './exact-sum.js'
import { liveListOf } from './live-list.js'
import { LiveValue } from './live-value.js'
import { isBlank, sortBy } from './sort-by.js'
import type { RowOf, Rows } from './types.js'

type Comparable = number | string | bigint | Date | null | undefined

/**
 * How many rows there are.
 *
 * @example
 * const left = count(where(todos, (todo) => !todo.done))
 */
export function count(list: Rows): Readable<number> {
  const { stage, entries } = liveListOf(list)
  const live = (): number => (stage.track(stage.order), stage.members.length)
  return new LiveValue(stage, live, () => entries().length) as never
}

function sumOf(terms: readonly unknown[]): ExactSum {
  const total = new ExactSum()
  for (const term of terms) total.add(term, 1)
  return total
}

class SumStage extends Stage {
  total = new ExactSum()

  protected override fill(slots: number[]): void {
    this.total = sumOf(slots.map((slot) => this.values[slot]))
  }

  protected override enter(slot: number): void {
    this.total.add(this.values[slot], 1)
  }

  protected override leave(_slot: number, value: unknown): void {
    this.total.add(value, -1)
  }
}

/**
 * The sum of a number in each row, rounded only once. `null` and `undefined` count as 0.
 *
 * @example
 * const hours = sum(open, (todo) => todo.hours)
 */
export function sum<L extends Rows>(
  list: L,
  of: (row: RowOf<L>) => number | null | undefined,
): Readable<number> {
  const source = liveListOf(list)
  const stage = new SumStage(source.stage, of)
  const live = (): number => (stage.track(stage.order), stage.total.value)
  const plain = (): number => sumOf(source.entries().map(({ row }) => of(row as never))).value
  return new LiveValue(stage, live, plain) as never
}

function firstKey(list: Rows, of: Callback, descending: boolean): never {
  const { stage, entries } = liveListOf(sortBy(list, of as () => number, { descending }))
  const known = (key: unknown): unknown => (isBlank(key) ? undefined : key)
  const live = (): unknown => {
    stage.track(stage.content)
    return known(stage.values[stage.members.at(0)!])
  }
  const plain = (): unknown => {
    const [first] = entries()
    return first && known(of(first.row as never))
  }
  return new LiveValue(stage, live, plain) as never
}

/**
 * The least value among the rows, leaving out `null` and `undefined`. It is `undefined` if there is none.
 *
 * @example
 * const nextDue = min(open, (todo) => todo.due)
 */
export function min<L extends Rows, V extends Comparable>(
  list: L,
  of: (row: RowOf<L>) => V,
): Readable<NonNullable<V> | undefined> {
  return firstKey(list, of, false)
}

/**
 * The greatest value among the rows, leaving out `null` and `undefined`. It is `undefined` if there is none.
 *
 * @example
 * const longest = max(open, (todo) => todo.hours)
 */
export function max<L extends Rows, V extends Comparable>(
  list: L,
  of: (row: RowOf<L>) => V,
): Readable<NonNullable<V> | undefined> {
  return firstKey(list, of, true)
}

import { Stage, type Callback } from './engine/stage.js'
import { liveListOf } from './live-list.js'
import type { ListOf, RowOf, Rows } from './types.js'

class WhereStage extends Stage {
  protected override accepts(slot: number): boolean {
    return this.values[slot] as boolean
  }
}

/**
 * The rows that pass a test, which a type guard also narrows.
 *
 * @example
 * const notes = where(items, (item): item is Note => item.kind === 'note')
 */
export function where<L extends Rows, Passing extends RowOf<L>>(
  list: L,
  test: (row: RowOf<L>) => row is Passing,
): ListOf<L, Passing>
/**
 * The rows that pass a test. When a handle that the test reads changes, it runs again.
 *
 * @example
 * const open = where(todos, (todo) => !todo.done && todo.text.includes(search.get()))
 */
export function where<L extends Rows>(list: L, test: (row: RowOf<L>) => unknown): ListOf<L>
export function where(list: object, test: Callback): unknown {
  const source = liveListOf(list)
  return source.derive(new WhereStage(source.stage, (row) => !!test(row)), (entries) =>
    entries.filter(({ row }) => test(row as never)),
  )
}

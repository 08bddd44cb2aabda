// Two tabs may give one id to a new row each. Until they have heard of each other's, neither knows that
// the id is not enough. So an edit to a row that this tab has added lately also says what the row is like.
import { pathText } from '../../addon-kit/data/path-text.js'
import type { Fields } from '../../addon-kit/data/shapes.js'
import type { Change } from '../../index.js'
import { addHint, isPlain, isRow, sampleFields } from '../../internal.js'

const MOST_ROWS = 100

/** The rows that this tab has added last and that have no twin here, as it has edited them since. */
export class NewRows {
  /** By their paths. */
  readonly #rows = new Map<string, Fields>()

  /** Notes the changes of any commit. Those of this tab's own come back with a hint at each such row. */
  note(changes: readonly Change[], isOwn: boolean): readonly Change[] {
    if (!this.#rows.size && !changes.some(({ type }) => type === 'insert')) return changes
    return changes.map((change) => {
      const hinted = this.#withHints(change)
      this.#follow(change, isOwn)
      return hinted
    })
  }

  #withHints(change: Change): Change {
    const { type, path } = change
    let hinted = change
    for (let depth = 1; depth < path.length + Number(type === 'move'); depth++) {
      const row = isRow(path[depth - 1]) && this.#rows.get(pathText(path.slice(0, depth)))
      if (!row) continue
      hinted = { ...hinted, hints: [...(hinted.hints ?? [])] }
      addHint([hinted], depth, { length: 1, fields: sampleFields(row, () => true) })
    }
    return hinted
  }

  #follow(change: Change, isOwn: boolean): void {
    const rows = this.#rows
    const { path } = change
    if (change.type === 'insert' || change.type === 'remove') {
      if (!isRow(path.at(-1))) return
      const isNew = isOwn && change.type === 'insert' && !change.twins && isPlain(change.value)
      if (isNew) rows.set(pathText(path), change.value)
      else rows.delete(pathText(path))
      if (rows.size > MOST_ROWS) rows.delete(rows.keys().next().value!)
    } else if ('value' in change && isRow(path.at(-2))) {
      const name = pathText(path.slice(0, -1))
      const value = change.type === 'delete' ? undefined : change.value
      if (rows.has(name)) rows.set(name, { ...rows.get(name), [path.at(-1) as string]: value })
    }
  }
}

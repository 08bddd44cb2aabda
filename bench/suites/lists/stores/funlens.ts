import { byId, funState, insert, remove, type FunState } from 'funlens'
import { undoable } from 'funlens/addons'
import { where } from 'funlens/lists'
import { runEdits, type Table } from '../edits.js'
import { isOpen, type Row, type Screen } from '../rows.js'
import { watchScreen } from '../watch.js'

function table(rows: FunState<Row[]>, shown: Screen): Table {
  watchScreen(where(rows, isOpen), shown)
  return {
    set: (id, field: keyof Row, value) => rows.focus(byId(id)).prop(field).set(value),
    insert: (row, position) => insert(rows, row, position),
    remove: (id) => remove(rows.focus(byId(id))),
  }
}

await runEdits({
  plain: (rows, shown) => table(funState({ rows }).prop('rows'), shown),
  undoable(rows, shown) {
    const state = funState({ rows })
    undoable(state)
    return table(state.prop('rows'), shown)
  },
})

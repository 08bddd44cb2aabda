// One listener derives the whole screen, so the rows are filtered and sorted once for each edit.
import { createStore } from 'zustand/vanilla'
import { runEdits } from '../edits.js'
import { isOpen, screenOf, type Row } from '../rows.js'

await runEdits({
  plain(rows, shown) {
    const store = createStore(() => ({ rows }))
    const show = (state: { rows: Row[] }) =>
      Object.assign(shown, screenOf(state.rows.filter(isOpen)))
    store.subscribe(show)
    show(store.getState())
    const edit = (id: number, change: (rows: Row[], at: number) => Row[]): void =>
      store.setState(({ rows }) => ({
        rows: change(
          rows,
          rows.findIndex((row) => row.id === id),
        ),
      }))
    return {
      set: (id, field, value) =>
        edit(id, (rows, at) => rows.with(at, { ...rows[at]!, [field]: value })),
      insert: (row, at) => store.setState(({ rows }) => ({ rows: rows.toSpliced(at, 0, row) })),
      remove: (id) => edit(id, (rows, at) => rows.toSpliced(at, 1)),
    }
  },
})

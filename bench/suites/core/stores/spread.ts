// No library: the least that a store with a fresh snapshot after every write could do.
import { runRows } from '../rows.js'

runRows({
  snapshot(rows, listener) {
    let state = { rows }
    const listeners = rows.map(() => listener)
    return {
      write(i, count) {
        const next = [...state.rows]
        next[i] = { ...next[i]!, count }
        state = { ...state, rows: next }
        listeners[i]!()
      },
      read: (i) => state.rows[i]!.count,
    }
  },
})

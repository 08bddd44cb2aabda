import { proxy, subscribe } from 'valtio/vanilla'
import { runKeyedRows } from '../rows.js'

runKeyedRows((rows, keys, listener) => {
  const state = proxy({ rows })
  // On the row, which is cheaper than subscribeKey; synchronous, like everyone else's.
  for (const key of keys) subscribe(state.rows[key]!, listener, true)
  return {
    write: (i, count) => (state.rows[keys[i]!]!.count = count),
    read: (i) => state.rows[keys[i]!]!.count,
  }
})

import { observable } from '@legendapp/state'
import { runKeyedRows } from '../rows.js'

runKeyedRows((rows, keys, listener) => {
  const state = observable({ rows })
  for (const key of keys) state.rows[key]!.count.onChange(listener)
  return {
    write: (i, count) => state.rows[keys[i]!]!.count.set(count),
    read: (i) => state.rows[keys[i]!]!.count.get(),
  }
})

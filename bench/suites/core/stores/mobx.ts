import { action, observable, reaction } from 'mobx'
import { runKeyedRows } from '../rows.js'

runKeyedRows((rows, keys, listener) => {
  const state = observable({ rows })
  for (const key of keys) {
    const row = state.rows[key]!
    reaction(() => row.count, listener)
  }
  return {
    write: action((i: number, count: number) => (state.rows[keys[i]!]!.count = count)),
    read: (i) => state.rows[keys[i]!]!.count,
  }
})

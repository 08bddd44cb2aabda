import { subscribeWithSelector } from 'zustand/middleware'
import { immer } from 'zustand/middleware/immer'
import { createStore } from 'zustand/vanilla'
import { runKeyedRows } from '../rows.js'

runKeyedRows((rows, keys, listener) => {
  const store = createStore(subscribeWithSelector(immer(() => ({ rows }))))
  for (const key of keys) store.subscribe((state) => state.rows[key]!.count, listener)
  return {
    write: (i, count) => store.setState((draft) => void (draft.rows[keys[i]!]!.count = count)),
    read: (i) => store.getState().rows[keys[i]!]!.count,
  }
})

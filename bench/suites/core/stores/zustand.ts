import { subscribeWithSelector } from 'zustand/middleware'
import { createStore } from 'zustand/vanilla'
import { keysOf, runRows, toRecord } from '../rows.js'

runRows({
  array(rows, listener) {
    const store = createStore(subscribeWithSelector(() => ({ rows })))
    rows.forEach((_, i) => store.subscribe((state) => state.rows[i]!.count, listener))
    return {
      write: (i, count) =>
        store.setState(({ rows }) => ({ rows: rows.with(i, { ...rows[i]!, count }) })),
      read: (i) => store.getState().rows[i]!.count,
    }
  },
  record(rows, listener) {
    const names = keysOf(rows)
    const store = createStore(subscribeWithSelector(() => ({ rows: toRecord(rows) })))
    for (const name of names) store.subscribe((state) => state.rows[name]!.count, listener)
    return {
      write: (i, count) =>
        store.setState(({ rows }) => ({
          rows: { ...rows, [names[i]!]: { ...rows[names[i]!]!, count } },
        })),
      read: (i) => store.getState().rows[names[i]!]!.count,
    }
  },
  counter(_, listener) {
    const store = createStore(() => ({ count: 0 }))
    store.subscribe(listener)
    return { write: (_, count) => store.setState({ count }), read: () => store.getState().count }
  },
})

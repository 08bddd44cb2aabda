import assert from 'node:assert/strict'
import { byId, defineStore, funState, keys } from 'funlens'
import { keysOf, runRows, toRecord, type MakeTable, type Row } from '../rows.js'

const array = (rows: Row[], listener: () => void, readsRoot = false): ReturnType<MakeTable> => {
  const state = funState({ rows })
  const cell = (i: number) => state.prop('rows').prop(i).prop('count')
  rows.forEach((_, i) => cell(i).subscribe(listener))
  return {
    write(i, count) {
      cell(i).set(count)
      if (readsRoot) state.get()
    },
    read: (i) => state.get().rows[i]!.count,
  }
}

runRows({
  array,
  snapshot: (rows, listener) => array(rows, listener, true),
  record(rows, listener) {
    const names = keysOf(rows)
    const state = funState({ rows: toRecord(rows) })
    const cell = (i: number) => state.prop('rows').prop(names[i]!).prop('count')
    rows.forEach((_, i) => cell(i).subscribe(listener))
    return {
      write: (i, count) => cell(i).set(count),
      read: (i) => state.get().rows[names[i]!]!.count,
    }
  },
  counter(_, listener) {
    const count = funState(0)
    count.subscribe(listener)
    return { write: (_, value) => count.set(value), read: () => count.get() }
  },
  field(_, listener) {
    const state = funState({ count: 0 })
    state.prop('count').subscribe(listener)
    return { write: (_, count) => state.prop('count').set(count), read: () => state.get().count }
  },
  action(rows, listener) {
    const { state, actions } = defineStore({
      name: 'table',
      state: () => ({ rows }),
      actions: (state) => ({
        write: (id: number, count: number) =>
          state.prop('rows').focus(byId(id)).prop('count').set(count),
      }),
    }).create()
    for (const { id } of rows) state.prop('rows').focus(byId(id)).prop('count').subscribe(listener)
    keys(state.prop('rows')).subscribe(() => assert.fail('the keys did not change'))
    return { write: actions.write, read: (i) => state.get().rows[i]!.count }
  },
})

import { setMaxListeners } from 'node:events'
import { funState } from '@fun-land/fun-state'
import { index } from '@fun-land/accessor'
import { keysOf, runRows, toRecord, type Row } from '../rows.js'

const { signal } = new AbortController()
setMaxListeners(Infinity, signal)

runRows({
  array(rows, listener) {
    const state = funState({ rows })
    const cell = (i: number) => state.prop('rows').focus(index<Row>(i)).prop('count')
    rows.forEach((_, i) => cell(i).watch(signal, listener))
    return { write: (i, count) => cell(i).set(count), read: (i) => cell(i).get() }
  },
  record(rows, listener) {
    const names = keysOf(rows)
    const state = funState({ rows: toRecord(rows) })
    const cell = (i: number) => state.prop('rows').prop(names[i]!).prop('count')
    rows.forEach((_, i) => cell(i).watch(signal, listener))
    return { write: (i, count) => cell(i).set(count), read: (i) => cell(i).get() }
  },
})

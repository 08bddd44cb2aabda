// zustand's persist saves on every write, so it has no time between saves.
import assert from 'node:assert/strict'
import { temporal } from 'zundo'
import { createJSONStorage, persist, subscribeWithSelector } from 'zustand/middleware'
import { createStore } from 'zustand/vanilla'
import { measure } from '../../harness/measure.js'
import { makeRows, memoryStorage, rowFor, ROWS } from './work.js'

const storage = memoryStorage()
const store = createStore(
  subscribeWithSelector(
    persist(
      temporal(() => ({ rows: makeRows() }), { limit: 100 }),
      { name: 'rows', storage: createJSONStorage(() => storage) },
    ),
  ),
)

let calls = 0
for (let id = 0; id < ROWS; id++) {
  store.subscribe(
    ({ rows }) => rows[id],
    () => calls++,
  )
}

const { ns, steps } = measure((step) => {
  const id = rowFor(step)
  store.setState(({ rows }) => ({ rows: rows.with(id, { ...rows[id]!, done: !rows[id]!.done }) }))
})
assert.equal(calls, steps)
assert.deepEqual(JSON.parse(storage.getItem('rows')!).state, store.getState())
assert.ok(store.temporal.getState().pastStates.length > 0)
console.log(ns)

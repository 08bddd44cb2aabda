import assert from 'node:assert/strict'
import { byId, funState } from 'funlens'
import { persist, undoable } from 'funlens/addons'
import { measure, median } from '../../harness/measure.js'
import { makeRows, memoryStorage, rowFor, ROWS } from './work.js'

const wanted = process.argv.slice(2)
const app = funState({ rows: makeRows() })
const rows = app.prop('rows')
const storage = memoryStorage()
const history = wanted.includes('undoable') ? undoable(app, { limit: 100 }) : undefined
const saved = wanted.includes('persist') ? persist(app, { key: 'rows', storage }) : undefined

let calls = 0
for (let id = 0; id < ROWS; id++) rows.focus(byId(id)).subscribe(() => calls++)

function write(step: number): void {
  rows
    .focus(byId(rowFor(step)))
    .prop('done')
    .mod((done) => !done)
}

async function measureSaves(): Promise<{ figure: number; steps: number }> {
  const times: number[] = []
  while (times.length < 120) {
    const start = performance.now()
    write(times.length)
    await saved!.flush()
    times.push(performance.now() - start)
  }
  return { figure: median(times.slice(60)), steps: times.length }
}

function measureWrites(): { figure: number; steps: number } {
  const { ns, steps } = measure(write)
  return { figure: ns, steps }
}

const { figure, steps } = wanted.includes('save') ? await measureSaves() : measureWrites()
assert.equal(calls, steps)
if (saved) {
  assert.ok(await saved.flush())
  assert.deepEqual(JSON.parse(storage.getItem('rows')!).state, app.get())
}
if (history) {
  assert.equal(history.past.get().length, 100)
  assert.ok(history.undo())
  assert.equal(calls, steps + 1)
}
saved?.dispose()
console.log(figure)

// Loops of inserts or removals in one transaction. The figure is the time of the whole loop.
import assert from 'node:assert/strict'
import { byId, funState, insert, keys, remove, transaction, type Readable } from 'funlens'
import { median } from '../../harness/measure.js'
import { makeRows, type Row } from './rows.js'

/** Gives the loop to time, and a check of what it did. */
type Loop = (rows: Row[]) => { run: () => void; check: () => void }

const isDoomed = (row: Row): boolean => row.id % 3 === 0
const isKept = (row: Row): boolean => !isDoomed(row)
/** In the order of their ranks, which is random. */
const doomedOf = (rows: Row[]): Row[] => rows.filter(isDoomed).sort((a, b) => a.rank - b.rank)
const keyOf = (row: Row): string => `k${row.id}`

/** Gives what a listener last heard. */
function listen<T>(readable: Readable<T>): () => T | undefined {
  let heard: T | undefined
  readable.subscribe((value) => (heard = value))
  return () => heard
}

const LOOPS: Record<string, Loop> = {
  removals(rows) {
    const list = funState({ rows }).prop('rows')
    const doomed = doomedOf(rows)
    return {
      run: () => doomed.forEach(({ id }) => remove(list.focus(byId(id)))),
      check: () => assert.deepEqual(list.get(), rows.filter(isKept)),
    }
  },
  appends(rows) {
    const list = funState({ rows: [] as Row[] }).prop('rows')
    const heard = listen(keys(list))
    return {
      run: () => rows.forEach((row) => insert(list, row)),
      check: () =>
        assert.deepEqual(
          heard(),
          rows.map((row) => row.id),
        ),
    }
  },
  deletes(rows) {
    const entries = rows.map((row) => [keyOf(row), row] as const)
    const record = funState({ rows: Object.fromEntries(entries) }).prop('rows')
    const heard = listen(keys(record))
    const doomed = doomedOf(rows).map(keyOf)
    return {
      run: () => doomed.forEach((key) => remove(record.prop(key))),
      check: () => assert.deepEqual(heard(), rows.filter(isKept).map(keyOf)),
    }
  },
}

function time(loop: Loop, size: number): number {
  const { run, check } = loop(makeRows(size))
  const start = performance.now()
  transaction(run)
  const ms = performance.now() - start
  check()
  return ms
}

const [name, size] = process.argv.slice(2)
const loop = LOOPS[name!]!
for (let i = 0; i < 10; i++) time(loop, 2_000)
const times: number[] = []
const deadline = performance.now() + 2_000
do times.push(time(loop, Number(size)))
while (times.length < 9 && performance.now() < deadline)
console.log(median(times))

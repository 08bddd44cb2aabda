// The edits that are timed. Each file in stores/ describes one library to `runEdits`.
import assert from 'node:assert/strict'
import { measureAsync, retainedBytes } from '../../harness/measure.js'
import { blankScreen, isOpen, makeRow, makeRows, screenOf, seededRandom } from './rows.js'
import type { Row, Screen } from './rows.js'

/** A write that finishes later gives a promise, and the wait is part of its time. */
type Done = Promise<unknown> | void

export interface Table {
  set<Field extends 'done' | 'rank' | 'title'>(id: number, field: Field, value: Row[Field]): Done
  /** A library whose rows have no order of their own ignores the position. */
  insert(row: Row, position: number): Done
  remove(id: number): Done
}

/** Makes a store of the rows, with listeners that read what they watch into `shown`. */
export type MakeTable = (rows: Row[], shown: Screen) => Table

/** One edit of each kind. It is timed whole, so that a cheap kind cannot stand for the others. */
type Cycle = ((table: Table) => Done)[]
type Script = (rows: Row[], random: () => number) => Cycle

function fieldEdits(rows: Row[], random: () => number): Cycle {
  const done = rows.map((row) => row.done)
  const anyId = (): number => Math.floor(random() * done.length)
  let titles = 0
  return [
    (table, id = anyId()) => table.set(id, 'done', (done[id] = !done[id])),
    (table) => table.set(anyId(), 'rank', random()),
    (table) => table.set(anyId(), 'title', `Title ${titles++}`),
  ]
}

/** Every edit changes the page, as when a person works on the rows in view. */
function pageEdits(rows: Row[], random: () => number): Cycle {
  const { page } = screenOf(rows.filter(isOpen))
  const lastRank = page.at(-1)!.rank
  const anyId = (): number => page[Math.floor(random() * page.length)]!.id
  let ticked = 0
  let titles = 0
  return [
    (table) => table.set((ticked = anyId()), 'done', true),
    (table) => table.set(ticked, 'done', false),
    (table) => table.set(anyId(), 'rank', random() * lastRank),
    (table) => table.set(anyId(), 'title', `Title ${titles++}`),
  ]
}

function insertsAndRemovals(rows: Row[], random: () => number): Cycle {
  const ids = rows.map((row) => row.id)
  const anyPosition = (): number => Math.floor(random() * ids.length)
  let nextId = ids.length
  let vacant = 0
  return [
    (table) => table.remove(ids[(vacant = anyPosition())]!),
    (table) => table.insert(makeRow((ids[vacant] = nextId++), random), anyPosition()),
  ]
}

const SCRIPTS: Record<string, Script> = {
  fields: fieldEdits,
  page: pageEdits,
  membership: insertsAndRemovals,
}

function start(script: Script, size: number): { rows: Row[]; cycle: Cycle } {
  const random = seededRandom(1)
  const rows = makeRows(size, random)
  return { rows, cycle: script(rows, random) }
}

/** Plays the same edits on plain rows, and compares the outcome with what the listeners read. */
function check(shown: Screen, script: Script, size: number, cycles: number): void {
  const { rows, cycle } = start(script, size)
  const plain = new Map(rows.map((row) => [row.id, row]))
  const table: Table = {
    set: (id, field, value) => void (plain.get(id)![field] = value),
    insert: (row) => void plain.set(row.id, row),
    remove: (id) => void plain.delete(id),
  }
  for (let i = 0; i < cycles; i++) for (const edit of cycle) void edit(table)
  const page = shown.page.map(({ id, title, rank, hours, done }) => ({
    id,
    title,
    rank,
    hours,
    done,
  }))
  assert.deepEqual({ ...shown, page }, screenOf([...plain.values()].filter(isOpen)))
}

/** Stays synchronous for as long as the edits do. */
function play(cycle: Cycle, table: Table, from = 0): Done {
  for (let i = from; i < cycle.length; i++) {
    const pending = cycle[i]!(table)
    if (pending instanceof Promise) return pending.then(() => play(cycle, table, i + 1))
  }
}

async function timeEdits(make: MakeTable, script: Script, size: number): Promise<number> {
  const shown = blankScreen()
  const { rows, cycle } = start(script, size)
  const table = make(rows, shown)
  const { ns, steps } = await measureAsync(() => play(cycle, table))
  check(shown, script, size, steps)
  return ns / cycle.length
}

/** With the rows themselves, and after some edits, since a library may build an index on demand. */
function weighRow(make: MakeTable, size: number): number {
  const cycles = 5
  const shown = blankScreen()
  const { bytes, built } = retainedBytes(() => {
    const { rows, cycle } = start(fieldEdits, size)
    const table = make(rows, shown)
    for (let i = 0; i < cycles; i++) void play(cycle, table)
    return table
  })
  assert.ok(built)
  check(shown, fieldEdits, size, cycles)
  return bytes / size
}

/** The arguments are a script's name or `memory`, the number of rows, and the variant to use. */
export async function runEdits(variants: Record<string, MakeTable>): Promise<void> {
  const [work, size, variant] = process.argv.slice(2)
  const make = variants[variant!]!
  console.log(
    work === 'memory'
      ? weighRow(make, Number(size))
      : await timeEdits(make, SCRIPTS[work!]!, Number(size)),
  )
}

// The work on rows. Each file in stores/ describes one library to `runRows`.
import assert from 'node:assert/strict'
import { measure, retainedBytes } from '../../harness/measure.js'

export interface Row {
  id: number
  text: string
  count: number
}

export interface Table {
  /** Writes the count of the row at a position, starting from the root of the state. */
  write(position: number, count: number): void
  read(position: number): number
}

/** Makes a store of the rows, with `listener` subscribed to the count of each. */
export type MakeTable = (rows: Row[], listener: () => void) => Table

const makeRows = (size: number): Row[] =>
  Array.from({ length: size }, (_, id) => ({ id, text: `row ${id}`, count: 0 }))

export const keysOf = (rows: Row[]): string[] => rows.map(({ id }) => `k${id}`)

export const toRecord = (rows: Row[]): Record<string, Row> =>
  Object.fromEntries(rows.map((row) => [`k${row.id}`, row]))

/** A prime, so that the writes visit every row and no two in a row are neighbours. */
const STRIDE = 7919

function timeWrites(make: MakeTable, size: number): number {
  let calls = 0
  const table = make(makeRows(size), () => calls++)
  calls = 0
  const stride = STRIDE % size
  let position = 0
  const { ns, steps } = measure((step) => {
    position += stride
    if (position >= size) position -= size
    table.write(position, step + 1)
  })
  assert.equal(calls, steps, 'each write must call exactly one listener, at once')
  assert.equal(table.read(position), steps)
  return ns
}

/** With the rows themselves, since most libraries keep copies or proxies in their place. */
function weighRow(make: MakeTable, size: number): number {
  const { bytes, built } = retainedBytes(() => {
    const table = make(makeRows(size), () => {})
    for (let position = 0; position < size; position++) table.write(position, 1)
    return table
  })
  assert.equal(built.read(size - 1), 1)
  return bytes / size
}

/** The arguments are the shape to use, the number of rows, and `memory` to weigh in place of timing. */
export function runRows(shapes: Record<string, MakeTable>): void {
  const [shape, size, mode] = process.argv.slice(2)
  console.log((mode === 'memory' ? weighRow : timeWrites)(shapes[shape!]!, Number(size)))
}

/** For a library that treats an array and a record alike. */
export function runKeyedRows(
  make: (
    rows: Record<string | number, Row>,
    keys: (string | number)[],
    listener: () => void,
  ) => Table,
): void {
  runRows({
    array: (rows, listener) =>
      make(rows as unknown as Record<number, Row>, [...rows.keys()], listener),
    record: (rows, listener) => make(toRecord(rows), keysOf(rows), listener),
  })
}

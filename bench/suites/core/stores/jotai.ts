import { focusAtom } from 'jotai-optics'
import { atom, createStore } from 'jotai/vanilla'
import { splitAtom } from 'jotai/vanilla/utils'
import type { PrimitiveAtom } from 'jotai/vanilla'
import { keysOf, runRows, toRecord, type Row, type Table } from '../rows.js'

function table(
  store: ReturnType<typeof createStore>,
  cells: PrimitiveAtom<number>[],
  listener: () => void,
): Table {
  for (const cell of cells) store.sub(cell, listener)
  return { write: (i, count) => store.set(cells[i]!, count), read: (i) => store.get(cells[i]!) }
}

const countOf = (row: PrimitiveAtom<Row>): PrimitiveAtom<number> =>
  focusAtom(row, (optic) => optic.prop('count'))

runRows({
  array(rows, listener) {
    const store = createStore()
    const rowAtoms = splitAtom(focusAtom(atom({ rows }), (optic) => optic.prop('rows')))
    return table(store, store.get(rowAtoms).map(countOf), listener)
  },
  record(rows, listener) {
    const root = atom({ rows: toRecord(rows) })
    const cells = keysOf(rows).map((key) =>
      focusAtom(root, (optic) => optic.prop('rows').prop(key).prop('count')),
    )
    return table(createStore(), cells, listener)
  },
})

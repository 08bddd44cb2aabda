import { createIndexes, createMetrics, createStore } from 'tinybase'
import { runEdits } from '../edits.js'
import { PAGE_SIZE, type Row } from '../rows.js'

await runEdits({
  plain(rows, shown) {
    const store = createStore().setTable(
      'rows',
      Object.fromEntries(rows.map(({ id, ...cells }) => [id, cells])),
    )
    // A done row is in no slice, so only the open rows are kept in order.
    const indexes = createIndexes(store).setIndexDefinition(
      'byRank',
      'rows',
      (cell) => (cell('done') ? [] : 'open'),
      'rank',
      undefined,
      (a, b) => (a as number) - (b as number),
    )
    const metrics = createMetrics(store)
      .setMetricDefinition('count', 'rows', 'sum', (cell) => (cell('done') ? 0 : 1))
      .setMetricDefinition('hours', 'rows', 'sum', (cell) =>
        cell('done') ? 0 : (cell('hours') as number),
      )

    for (const name of ['count', 'hours'] as const) {
      const read = () => (shown[name] = metrics.getMetric(name) ?? 0)
      metrics.addMetricListener(name, read)
      read()
    }

    let ids: string[] = []
    function readRows(): void {
      shown.page = ids.map((id) => ({ id: Number(id), ...store.getRow('rows', id) }) as Row)
    }
    function readPage(): void {
      ids = indexes.getSliceRowIds('byRank', 'open').slice(0, PAGE_SIZE)
      readRows()
    }
    indexes.addSliceRowIdsListener('byRank', 'open', readPage)
    store.addRowListener('rows', null, (_store, _table, id) => ids.includes(id) && readRows())
    readPage()

    return {
      set: (id, field, value) => void store.setCell('rows', String(id), field, value),
      insert: ({ id, ...cells }) => void store.setRow('rows', String(id), cells),
      remove: (id) => void store.delRow('rows', String(id)),
    }
  },
})

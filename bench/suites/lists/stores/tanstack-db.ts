import { BTreeIndex, count, createCollection, createLiveQueryCollection } from '@tanstack/db'
import { eq, localOnlyCollectionOptions, sum } from '@tanstack/db'
import type { Collection, SyncConfig } from '@tanstack/db'
import { runEdits } from '../edits.js'
import { PAGE_SIZE, type Row, type Screen } from '../rows.js'

const getKey = (row: Row): number => row.id

function watch(rows: Collection<Row, number>, shown: Screen): void {
  rows.createIndex((row) => row.rank, { indexType: BTreeIndex })
  rows.createIndex((row) => row.done, { indexType: BTreeIndex })
  const totals = createLiveQueryCollection((q) =>
    q
      .from({ row: rows })
      .where(({ row }) => eq(row.done, false))
      .select(({ row }) => ({ count: count(row.id), hours: sum(row.hours) })),
  )
  const page = createLiveQueryCollection((q) =>
    q
      .from({ row: rows })
      .where(({ row }) => eq(row.done, false))
      .orderBy(({ row }) => row.rank)
      .limit(PAGE_SIZE),
  )
  function readTotals(): void {
    const [found] = totals.toArray
    shown.count = found?.count ?? 0
    shown.hours = found?.hours ?? 0
  }
  totals.subscribeChanges(readTotals, { includeInitialState: true })
  page.subscribeChanges(() => (shown.page = page.toArray), { includeInitialState: true })
}

await runEdits({
  /** As an app edits a local collection: each mutation is optimistic, and is then confirmed. */
  mutations(initialData, shown) {
    const rows = createCollection(localOnlyCollectionOptions({ getKey, initialData }))
    watch(rows, shown)
    return {
      set: (id, field, value) =>
        rows.update(id, (draft) => void ((draft as Row)[field] = value)).isPersisted.promise,
      insert: (row) => rows.insert(row).isPersisted.promise,
      remove: (id) => rows.delete(id).isPersisted.promise,
    }
  },

  /** As a sync adapter writes, which skips the optimistic layer. */
  sync(initial, shown) {
    let feed!: Parameters<SyncConfig<Row, number>['sync']>[0]
    const rows = createCollection<Row, number>({
      getKey,
      startSync: true,
      sync: {
        rowUpdateMode: 'full',
        sync(given) {
          feed = given
          feed.begin()
          for (const value of initial) feed.write({ type: 'insert', value })
          void feed.commit()
          feed.markReady()
        },
      },
    })
    watch(rows, shown)
    function write(change: Parameters<typeof feed.write>[0]): Promise<void> | void {
      feed.begin()
      feed.write(change)
      const receipt = feed.commit()
      if (receipt !== true) return receipt
    }
    return {
      set: (id, field, value) =>
        write({ type: 'update', value: { ...rows.get(id)!, [field]: value } }),
      insert: (value) => write({ type: 'insert', value }),
      remove: (key) => write({ type: 'delete', key }),
    }
  },
})
// Its collections keep timers running.
process.exit()

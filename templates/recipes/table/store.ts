import { all, byId, computed, defineStore, keys, remove } from 'funlens'
import { undoable } from 'funlens/addons'
import { count, sortBy, where } from 'funlens/lists'

export type Row = {
  id: number
  customer: string
  product: string
  quantity: number | null
  amount: number | null
}

/** The search looks in the text columns, and each number column has a total. */
export const columns = [
  { field: 'customer', label: 'Customer', type: 'text' },
  { field: 'product', label: 'Product', type: 'text' },
  { field: 'quantity', label: 'Quantity', type: 'number' },
  { field: 'amount', label: 'Amount', type: 'number' },
] as const

export type Column = (typeof columns)[number]
export type NumberField = Extract<Column, { type: 'number' }>['field']

export type TableState = {
  rows: Row[]
  search: string
  sort: { field: Column['field'] | null; descending: boolean }
  selected: Record<Row['id'], boolean>
  /** The row that has the focus, as it was before the typing began. */
  held: Row | null
}

const customers = ['Bakery', 'Cinema', 'Florist', 'Garage', 'Hotel', 'Library', 'School']
const products = ['Chairs', 'Desks', 'Lamps', 'Rugs', 'Shelves']

export const sampleRows = (length: number): Row[] =>
  Array.from({ length }, (_, id) => ({
    id,
    customer: `${customers[id % customers.length]} ${id + 1}`,
    product: products[id % products.length] as string,
    quantity: 1 + ((id * 7) % 12),
    amount: 20 + ((id * 7919) % 980),
  }))

const textColumns = columns.filter((column) => column.type === 'text')
const { compare } = new Intl.Collator('en', { numeric: true })

export const tableStore = defineStore({
  name: 'table',
  state: (): TableState => ({
    rows: sampleRows(1000),
    search: '',
    sort: { field: null, descending: false },
    selected: {},
    held: null,
  }),
  computed: (state) => {
    const query = computed(() => state.prop('search').get().trim().toLowerCase())
    const matches = (row: Row) =>
      textColumns.some(({ field }) =>
        String(row[field] ?? '')
          .toLowerCase()
          .includes(query.get()),
      )

    // The held row stays in the search and keeps its place, so that typing is never cut off.
    // The other rows only peek, so they are not tested again when the focus moves.
    const held = state.prop('held')
    const asHeld = (row: Row) => (held.peek()?.id === row.id ? held.get() : null)

    const sortField = state.at('sort.field')
    function sortKey(row: Row) {
      const by = sortField.get()
      // In a tuple, `compare` orders the text and leaves the numbers to their own order.
      return by && [(asHeld(row) ?? row)[by]]
    }

    const found = where(state.prop('rows'), (row) => asHeld(row) !== null || matches(row))
    // The selection is read whole, since a handle for each row would make a long table slow to open.
    const selected = state.prop('selected')
    const chosen = where(found, (row) => selected.get()[row.id])
    return {
      ids: keys(sortBy(found, sortKey, { descending: state.at('sort.descending'), compare })),
      found,
      chosen,
      foundCount: count(found),
      chosenCount: count(chosen),
    }
  },
  actions: (state, { ids, chosen, chosenCount }) => ({
    /** Holds a row where its present values put it, and lets go of the one before. */
    hold(id: Row['id']) {
      state.prop('held').set(state.prop('rows').focus(byId(id)).get() ?? null)
    },
    release() {
      state.prop('held').set(null)
    },
    sortBy(field: Column['field']) {
      state
        .prop('sort')
        .mod((sort) => ({ field, descending: sort.field === field && !sort.descending }))
    },
    /** Selects the rows that the search has found, or none. */
    selectAll(isOn: boolean) {
      state.prop('selected').set(isOn ? Object.fromEntries(ids.get().map((id) => [id, true])) : {})
    },
    /** A selected row that the search hides is not removed. */
    removeSelected() {
      if (!chosenCount.get()) return
      remove(chosen.focus(all()))
      state.prop('selected').set({})
    },
  }),
  addons: (state) => ({ history: undoable(state.prop('rows')) }),
})

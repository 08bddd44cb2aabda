import fc from 'fast-check'
import { byId } from 'funlens'
import { expect, it } from 'vitest'
import { sampleRows, tableStore } from '../../../templates/recipes/table/store.js'
import type { Row, TableState } from '../../../templates/recipes/table/store.js'

type Store = ReturnType<typeof tableStore.create>

const { compare } = new Intl.Collator('en', { numeric: true })

/** The ids that the table should show, by plain array methods. */
function expectedIds({ rows, search, sort: { field, descending }, held }: TableState): number[] {
  const found = rows.filter(
    ({ id, customer, product }) =>
      id === held?.id || [customer, product].some((text) => text.toLowerCase().includes(search)),
  )
  const keyOf = (row: Row) => field && (row.id === held?.id ? held : row)[field]
  return found
    .sort((first, second) => {
      const [a, b] = [keyOf(first), keyOf(second)]
      if (a === null || b === null) return Number(a === null) - Number(b === null)
      const order = typeof a === 'string' ? compare(a, b as string) : a - (b as number)
      return descending ? -order : order
    })
    .map(({ id }) => id)
}

const place = fc.nat(11)
const text = fc.constantFrom('', 'a', 'lamps', 'zoo')
const rowAt = ({ state }: Store, id: number) => state.prop('rows').focus(byId(id))

const step = fc.oneof(
  // Only a row that is shown can take the focus.
  place.map((at) => (store: Store) => store.actions.hold(store.computed.ids.get()[at] ?? -1)),
  fc.tuple(place, text).map(([id, value]) => (store: Store) => {
    const row = rowAt(store, store.state.at('held.id').get() ?? id)
    if (row.get()) row.prop('customer').set(value)
  }),
  fc.tuple(place, fc.option(fc.nat(20))).map(([id, value]) => (store: Store) => {
    if (rowAt(store, id).get()) rowAt(store, id).prop('quantity').set(value)
  }),
  text.map((value) => (store: Store) => store.state.prop('search').set(value)),
  fc
    .constantFrom('customer', 'quantity')
    .map((field) => (store: Store) => store.actions.sortBy(field)),
  place.map(
    (id) => (store: Store) =>
      store.state
        .prop('selected')
        .prop(id)
        .mod((isOn) => !isOn),
  ),
  fc.boolean().map((isOn) => (store: Store) => store.actions.selectAll(isOn)),
  fc.constantFrom<(store: Store) => unknown>(
    (store) => store.actions.release(),
    (store) => store.addons.history.undo(),
    (store) => store.addons.history.redo(),
    (store) => {
      const before = store.state.get()
      const doomed = expectedIds(before).filter((id) => before.selected[id])
      store.actions.removeSelected()
      expect(store.state.get().rows).toEqual(before.rows.filter(({ id }) => !doomed.includes(id)))
    },
  ),
)

it('shows and selects what plain array methods give, whatever is done to it', () => {
  const property = fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
    const store = tableStore.create({ rows: sampleRows(12) })
    const { ids, foundCount, chosenCount } = store.computed
    for (const watched of [ids, foundCount, chosenCount]) watched.subscribe(() => {})
    for (const take of steps) {
      take(store)
      const state = store.state.get()
      const expected = expectedIds(state)
      expect(ids.get()).toEqual(expected)
      expect(foundCount.get()).toBe(expected.length)
      expect(chosenCount.get()).toBe(expected.filter((id) => state.selected[id]).length)
    }
    store.dispose()
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

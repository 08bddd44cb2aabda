// Atoms in an atom: an atom for each row and field, which is jotai's fastest way.
import { atom, createStore, Provider, useAtom, useAtomValue, type PrimitiveAtom } from 'jotai'
import { memo } from 'react'
import { expose, swapped, type Row } from './works.js'

const Item = memo(function Item({ row }: { row: PrimitiveAtom<Row> }) {
  return <li>{useAtomValue(row).text}</li>
})

function Items({ list }: { list: PrimitiveAtom<PrimitiveAtom<Row>[]> }) {
  return (
    <ul>
      {useAtomValue(list).map((row) => (
        <Item key={`${row}`} row={row} />
      ))}
    </ul>
  )
}

function Field({ field }: { field: PrimitiveAtom<string> }) {
  const [value, setValue] = useAtom(field)
  return <input value={value} onChange={({ target }) => setValue(target.value)} />
}

expose({
  list(initial) {
    const store = createStore()
    const byId: PrimitiveAtom<Row>[] = initial.map((row) => atom(row))
    const list = atom(byId)
    return {
      view: (
        <Provider store={store}>
          <Items list={list} />
        </Provider>
      ),
      edit: (id, text) => store.set(byId[id]!, (row) => ({ ...row, text })),
      swap: (first, second) => store.set(list, (rows) => swapped(rows, first, second)),
      remove: (id) => store.set(list, (rows) => rows.filter((row) => row !== byId[id])),
    }
  },

  form(names) {
    const store = createStore()
    const fields = new Map(names.map((name) => [name, atom('')]))
    return {
      view: (
        <Provider store={store}>
          <form>
            {names.map((name) => (
              <Field key={name} field={fields.get(name)!} />
            ))}
          </form>
        </Provider>
      ),
      read: (name) => store.get(fields.get(name)!),
    }
  },
})

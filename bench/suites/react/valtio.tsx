// Each component takes a snapshot of the smallest proxy it can, so no edit snapshots the whole.
import { memo } from 'react'
import { proxy, useSnapshot } from 'valtio'
import { expose, type Row } from './works.js'

const Item = memo(function Item({ row }: { row: Row }) {
  return <li>{useSnapshot(row).text}</li>
})

function Field({ field }: { field: { value: string } }) {
  // `sync` is what valtio's docs advise for an input, whose caret would jump without it.
  const { value } = useSnapshot(field, { sync: true })
  return <input value={value} onChange={({ target }) => (field.value = target.value)} />
}

expose({
  list(initial) {
    const rows = new Map(initial.map((row) => [row.id, proxy(row)]))
    const order = proxy({ ids: initial.map(({ id }) => id) })
    function Items() {
      return (
        <ul>
          {useSnapshot(order).ids.map((id) => (
            <Item key={id} row={rows.get(id)!} />
          ))}
        </ul>
      )
    }
    return {
      view: <Items />,
      edit: (id, text) => (rows.get(id)!.text = text),
      swap(first, second) {
        const { ids } = order
        ;[ids[first], ids[second]] = [ids[second]!, ids[first]!]
      },
      remove(id) {
        order.ids.splice(order.ids.indexOf(id), 1)
        rows.delete(id)
      },
    }
  },

  form(names) {
    const fields = proxy(Object.fromEntries(names.map((name) => [name, { value: '' }])))
    return {
      view: (
        <form>
          {names.map((name) => (
            <Field key={name} field={fields[name]!} />
          ))}
        </form>
      ),
      read: (name) => fields[name]!.value,
    }
  },
})

// Normalised, so that a row's selector is one lookup and the list does not render for an edit.
import { memo } from 'react'
import { create } from 'zustand'
import { expose, swapped, type Row } from './works.js'

expose({
  list(initial) {
    const useRows = create(() => ({
      ids: initial.map(({ id }) => id),
      rows: Object.fromEntries(initial.map((row) => [row.id, row])) as Record<number, Row>,
    }))
    const Item = memo(function Item({ id }: { id: number }) {
      return <li>{useRows((state) => state.rows[id])?.text}</li>
    })
    function Items() {
      return (
        <ul>
          {useRows((state) => state.ids).map((id) => (
            <Item key={id} id={id} />
          ))}
        </ul>
      )
    }
    return {
      view: <Items />,
      edit: (id, text) =>
        useRows.setState(({ rows }) => ({ rows: { ...rows, [id]: { ...rows[id]!, text } } })),
      swap: (first, second) =>
        useRows.setState(({ ids }) => ({ ids: swapped(ids, first, second) })),
      remove: (id) =>
        useRows.setState((state) => {
          const rows = { ...state.rows }
          delete rows[id]
          return { rows, ids: state.ids.filter((other) => other !== id) }
        }),
    }
  },

  form(names) {
    const useValues = create(() => Object.fromEntries(names.map((name) => [name, ''])))
    function Field({ name }: { name: string }) {
      const value = useValues((values) => values[name])
      return (
        <input
          value={value}
          onChange={({ target }) => useValues.setState({ [name]: target.value })}
        />
      )
    }
    return {
      view: (
        <form>
          {names.map((name) => (
            <Field key={name} name={name} />
          ))}
        </form>
      ),
      read: (name) => useValues.getState()[name]!,
    }
  },
})

import { byId, funState, remove, type FunState } from 'funlens'
import { bindValue, For, useFunState } from 'funlens/react'
import { expose, swapped } from './works.js'

function Field({ state }: { state: FunState<string | undefined> }) {
  return <input {...bindValue(useFunState(state))} />
}

expose({
  list(initial) {
    const rows = funState(initial)
    return {
      view: (
        <ul>
          <For each={rows} by="id">
            {(row) => <li>{row.get().text}</li>}
          </For>
        </ul>
      ),
      edit: (id, text) => rows.focus(byId(id)).prop('text').set(text),
      swap: (first, second) => rows.mod((all) => swapped(all, first, second)),
      remove: (id) => remove(rows.focus(byId(id))),
    }
  },

  form(names) {
    const values = funState(Object.fromEntries(names.map((name) => [name, ''])))
    return {
      view: (
        <form>
          {names.map((name) => (
            <Field key={name} state={values.prop(name)} />
          ))}
        </form>
      ),
      read: (name) => values.prop(name).get()!,
    }
  },
})

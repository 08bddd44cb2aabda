// A shallow array of plain rows. With observable rows, the computed would track every row's fields.
import { action, autorun, computed, observable } from 'mobx'
import { runEdits } from '../edits.js'
import { isOpen, screenOf } from '../rows.js'

await runEdits({
  plain(initial, shown) {
    const rows = observable.array(initial, { deep: false })
    const positionOf = (id: number): number => rows.findIndex((row) => row.id === id)
    const screen = computed(() => screenOf(rows.filter(isOpen)))
    autorun(() => Object.assign(shown, screen.get()))
    return {
      set: action((id, field, value) => {
        const at = positionOf(id)
        rows[at] = { ...rows[at]!, [field]: value }
      }),
      insert: action((row, at) => void rows.splice(at, 0, row)),
      remove: action((id) => void rows.splice(positionOf(id), 1)),
    }
  },
})

import { bindValue, useFunState, useStore, useValue } from 'funlens/react'
import { tableStore } from '__storeFile__'
import styles from './table.module.css'

export function Toolbar() {
  const { state, computed, actions, addons } = useStore(tableStore)
  const search = useFunState(state.prop('search'))
  const found = useValue(computed.foundCount)
  const chosen = useValue(computed.chosenCount)
  const canUndo = useValue(addons.history.canUndo)
  const canRedo = useValue(addons.history.canRedo)
  return (
    <div className={styles.toolbar}>
      <input type="search" aria-label="Search" placeholder="Search" {...bindValue(search)} />
      <p role="status">
        {found.toLocaleString('en')} {found === 1 ? 'row' : 'rows'}
        {chosen > 0 && `, ${chosen.toLocaleString('en')} selected`}
      </p>
      <button type="button" aria-disabled={!chosen} onClick={actions.removeSelected}>
        Remove
      </button>
      <button type="button" aria-disabled={!canUndo} onClick={addons.history.undo}>
        Undo
      </button>
      <button type="button" aria-disabled={!canRedo} onClick={addons.history.redo}>
        Redo
      </button>
    </div>
  )
}

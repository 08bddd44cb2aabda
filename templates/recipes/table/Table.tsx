import { useSignalEffect, useStore, useValue } from 'funlens/react'
import { useState, type KeyboardEvent } from 'react'
import { tableStore } from '__storeFile__'
import { Body, ROW_HEIGHT } from './Body.tsx'
import { Header } from './Header.tsx'
import styles from './table.module.css'
import { Toolbar } from './Toolbar.tsx'
import { Totals } from './Totals.tsx'

export function Table() {
  const { state, computed, addons } = useStore(tableStore)
  const rowCount = useValue(computed.foundCount)
  const [scroller, setScroller] = useState<HTMLElement | null>(null)

  // A new search or order is shown from its first row.
  useSignalEffect(() => {
    state.prop('search').get()
    state.prop('sort').get()
    scroller?.scrollTo({ top: 0 })
  })

  function undoOrRedo(event: KeyboardEvent) {
    const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase()
    // The search box keeps the browser's own undo.
    if ((key !== 'z' && key !== 'y') || (event.target as Element).matches('[type=search]')) return
    event.preventDefault()
    if (key === 'y' || event.shiftKey) addons.history.redo()
    else addons.history.undo()
  }

  return (
    <div role="presentation" className={styles.root} onKeyDown={undoOrRedo}>
      <Toolbar />
      <div ref={setScroller} className={styles.scroller} style={{ scrollPaddingBlock: ROW_HEIGHT }}>
        <table
          aria-label="Orders"
          aria-rowcount={rowCount + 2}
          style={{ lineHeight: `${ROW_HEIGHT}px` }}
        >
          <Header />
          <Body scroller={scroller} />
          <Totals rowIndex={rowCount + 2} />
        </table>
      </div>
    </div>
  )
}

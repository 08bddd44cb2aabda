import { defineStore } from 'funlens'
import { persist, syncTabs, undoable } from 'funlens/addons'
import { broadcast, createEvents } from 'funlens/events'
import { createEventMethod } from 'funlens/events/react'
import { StoreProvider, useStore } from 'funlens/react'
import { useState } from 'react'
import { Editor } from './Editor.tsx'
import { notes } from './notes.ts'

const notesStore = defineStore({
  ...notes,
  addons: (state) => ({
    // So long that only leaving the page saves.
    saved: persist(state, { key: 'notes', delayMs: 600_000 }),
    history: undoable(state),
    tabs: syncTabs(state, 'notes'),
  }),
})

const bus = createEvents<{ waved: void }>()
const { emitEvent, useEventListener } = createEventMethod(bus)
broadcast(bus, 'notes')

function Notes() {
  const { state, actions, addons } = useStore(notesStore)
  const [waves, setWaves] = useState(0)
  useEventListener('waved', () => setWaves(waves + 1))
  return (
    <>
      <Editor state={state} add={actions.add} />
      <button onClick={addons.history.undo}>Undo</button>
      <button onClick={() => void emitEvent('waved')}>Wave</button>
      <output>{waves}</output>
    </>
  )
}

export default function TabsPage() {
  return (
    <StoreProvider store={notesStore}>
      <Notes />
    </StoreProvider>
  )
}

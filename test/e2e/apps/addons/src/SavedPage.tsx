import { defineStore } from 'funlens'
import { persist, syncTabs, undoable, wipe } from 'funlens/addons'
import { del, get, set } from 'idb-keyval'
import { useState } from 'react'
import { Editor } from './Editor.tsx'
import { notes } from './notes.ts'

const query = new URLSearchParams(location.search)
const indexedDb = { getItem: get<string>, setItem: set, removeItem: del }
const storage = query.has('indexed-db') ? indexedDb : 'local'

const { state, actions, addons } = defineStore({
  ...notes,
  addons: (state) => ({
    saved: persist(state, { key: 'notes', storage, delayMs: Number(query.get('delay') ?? 250) }),
    history: undoable(state),
    tabs: query.has('tabs') ? syncTabs(state, 'notes') : { dispose() {} },
  }),
}).shared

Object.assign(window, { addRow: actions.add, flush: addons.saved.flush })
addEventListener('pageshow', ({ persisted }) => (document.body.dataset.persisted = `${persisted}`))

async function addMany(name: string) {
  for (let count = 0; count < 40; count++) {
    actions.add(`${name}${count}`)
    await new Promise((resolve) => setTimeout(resolve, 5))
  }
}

export default function SavedPage() {
  const [outcome, setOutcome] = useState('')
  return (
    <>
      <Editor state={state} add={actions.add} />
      <button onClick={() => addMany(query.get('name')!)}>Many</button>
      <button onClick={addons.history.undo}>Undo</button>
      <button onClick={async () => setOutcome(`wiped ${await wipe(state)}`)}>Log out</button>
      <a href={`${location.href}&next`}>Next</a>
      <output>{outcome}</output>
    </>
  )
}

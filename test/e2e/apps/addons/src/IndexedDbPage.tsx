import { defineStore } from 'funlens'
import { persist } from 'funlens/addons'
import { useValue } from 'funlens/react'
import { del, get, set } from 'idb-keyval'
import { useState } from 'react'
import { Editor } from './Editor.tsx'
import { notes } from './notes.ts'

const storage = { getItem: get<string>, setItem: set, removeItem: del }

const { state, actions, addons } = defineStore({
  ...notes,
  addons: (state) => ({ saved: persist(state, { key: 'notes', storage, delayMs: 600_000 }) }),
}).shared

export default function IndexedDbPage() {
  const status = useValue(addons.saved.status)
  const [isSaved, setIsSaved] = useState(false)
  return (
    <>
      <Editor state={state} add={actions.add} />
      <button onClick={async () => setIsSaved(await addons.saved.flush())}>Save</button>
      <output>{isSaved ? 'saved' : status}</output>
    </>
  )
}

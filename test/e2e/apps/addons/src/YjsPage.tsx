import { defineStore, external } from 'funlens'
import { useValue } from 'funlens/react'
import { bindYjs } from 'funlens/yjs'
import { WebsocketProvider } from 'y-websocket'
import * as Y from 'yjs'
import { Editor } from './Editor.tsx'
import { notes } from './notes.ts'

const doc = new Y.Doc()
const port = new URLSearchParams(location.search).get('port')
const provider = new WebsocketProvider(`ws://127.0.0.1:${port}`, 'notes', doc)
addEventListener('offline', () => provider.disconnect())
addEventListener('online', () => provider.connect())

const isSynced = external(
  () => provider.synced,
  (changed) => {
    provider.on('sync', changed)
    return () => provider.off('sync', changed)
  },
)

const { state, actions } = defineStore({
  ...notes,
  addons: (state) => ({ shared: bindYjs(state, doc.getMap('notes')) }),
}).shared

export default function YjsPage() {
  return (
    <>
      <Editor state={state} add={actions.add} />
      <output>{useValue(isSynced) ? 'online' : 'offline'}</output>
    </>
  )
}

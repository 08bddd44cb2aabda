import { funState } from 'funlens'
import { Inspector } from 'funlens/inspector'
import { Show, Value } from 'funlens/react'
import { createRoot } from 'react-dom/client'

const app = funState({
  title: 'Draft',
  isAsking: false,
  rows: Array.from({ length: 100_000 }, (_, id) => ({ id, text: `Row ${id}` })),
})

const isInspected = funState(true)
Object.assign(window, { hideInspector: () => isInspected.set(false) })

// Shortcuts that take their keys before any field can, as the dialogs of UI libraries do with Escape.
const takeKey = (event: KeyboardEvent) => /^(k|Escape)$/.test(event.key) && event.preventDefault()
document.addEventListener('keydown', takeKey, true)

const showModal = (dialog: HTMLDialogElement | null) => dialog?.showModal()

createRoot(document.getElementById('root')!).render(
  <>
    <h1>
      <Value of={app.prop('title')} />
    </h1>
    <button onClick={() => app.prop('isAsking').set(true)}>Ask</button>
    <Show when={app.prop('isAsking')}>
      <dialog ref={showModal}>
        <button onClick={() => app.prop('isAsking').set(false)}>Dismiss</button>
      </dialog>
    </Show>
    <div className="cover" />
    <Show when={isInspected}>
      <Inspector watch={{ app }} />
    </Show>
  </>,
)

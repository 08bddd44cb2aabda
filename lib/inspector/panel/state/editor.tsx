import { useState, type ReactElement } from 'react'
import { messageOf } from '../../../funstate/addon-kit/message-of.js'
import type { Editing } from '../../reading/editing.js'

interface EditorProps extends Editing {
  onDone: () => void
}

const NO_TEXT = 'This value has no form as text, or is too large. Unfold it and edit its parts.'

export function Editor({ path, text, write, onDone }: EditorProps): ReactElement {
  const [typed, setTyped] = useState(text ?? '')
  const [problem, setProblem] = useState(text === undefined ? NO_TEXT : '')

  function save(): void {
    try {
      if (text !== undefined && typed !== text) write(typed)
      onDone()
    } catch (error) {
      setProblem(messageOf(error))
    }
  }

  // No `<form>`, whose submit a sandboxed frame would block.
  return (
    <div
      className="editor"
      onKeyDown={(event) => {
        const isEnter = event.key === 'Enter' && event.target instanceof HTMLInputElement
        if (event.nativeEvent.isComposing || !(isEnter || event.key === 'Escape')) return
        event.preventDefault()
        if (isEnter) save()
        else onDone()
      }}
    >
      <label htmlFor="edited">{path}</label>
      <input
        id="edited"
        value={typed}
        readOnly={text === undefined}
        autoFocus
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        aria-invalid={!!problem}
        aria-describedby="problem"
        onFocus={({ target }) => {
          const quote = Number(target.value.startsWith('"'))
          target.setSelectionRange(quote, target.value.length - quote)
        }}
        // A phone's keyboard types curly quotes.
        onChange={({ target }) => setTyped(target.value.replace(/^[“”„]|[“”]$/g, '"'))}
      />
      <button className="primary" onClick={save}>
        Set
      </button>
      <button onClick={onDone}>Cancel</button>
      <p id="problem" role="alert">
        {problem}
      </p>
    </div>
  )
}

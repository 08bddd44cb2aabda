import { move, type FunState } from 'funlens'
import { bindNumber, bindValue, For, useFunState, useLocalState, Value } from 'funlens/react'
import type { KeyboardEvent } from 'react'

interface Line {
  id: string
  text: string
}

function Fields({ state }: { state: FunState<{ text: string; amount: number | null }> }) {
  const form = useFunState(state)
  return (
    <>
      <input id="input" {...bindValue(form.prop('text'))} />
      <textarea id="textarea" {...bindValue(form.prop('text'))} />
      <input id="number" type="number" {...bindNumber(form.prop('amount'), { empty: null })} />
      <input
        id="decimal"
        inputMode="decimal"
        {...bindNumber(form.prop('amount'), { empty: null })}
      />
    </>
  )
}

/** Page Down moves the line that has focus to the end, and Page Up to the start. */
function Lines() {
  const lines = useLocalState(['a', 'b', 'c'].map((id): Line => ({ id, text: '' })))
  const onKey = (line: FunState<Line>) => (event: KeyboardEvent) => {
    if (!event.key.startsWith('Page')) return
    event.preventDefault()
    move(line, lines, event.key === 'PageUp' ? 0 : undefined)
  }
  return (
    <fieldset>
      <For each={lines}>
        {(line, id) => <input id={id} onKeyDown={onKey(line)} {...bindValue(line.prop('text'))} />}
      </For>
    </fieldset>
  )
}

export function Form() {
  const form = useLocalState({ text: '', amount: null as number | null })
  return (
    <>
      <Fields state={form} />
      <Lines />
      <output>
        <Value of={form}>{(value) => JSON.stringify(value)}</Value>
      </output>
    </>
  )
}

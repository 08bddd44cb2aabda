import type { KeyboardEvent, ReactElement } from 'react'

interface TabsProps<Name> {
  names: readonly Name[]
  chosen: Name
  takesFocus: boolean
  onChoose: (name: Name) => void
}

export function Tabs<Name extends string>(props: TabsProps<Name>): ReactElement {
  const { names, chosen, takesFocus, onChoose } = props

  function onKeyDown(event: KeyboardEvent): void {
    const at = names.indexOf(chosen)
    const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key]
    if (next === undefined) return
    event.preventDefault()
    const position = (next + names.length) % names.length
    onChoose(names[position]!)
    ;(event.currentTarget.children[position] as HTMLElement).focus()
  }

  return (
    <div role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
      {names.map((name) => (
        <button
          key={name}
          role="tab"
          aria-selected={name === chosen}
          aria-controls="view"
          tabIndex={name === chosen ? 0 : -1}
          autoFocus={takesFocus && name === chosen}
          onClick={() => onChoose(name)}
        >
          {name}
        </button>
      ))}
    </div>
  )
}

import { useEffect, useRef, useState, type ReactElement } from 'react'
import type { InspectorProps } from '../inspector.js'
import { Icon } from './icon.js'
import { Panel } from './panel.js'
import type { Session } from './session.js'
import { useRemembered } from './use-remembered.js'

type ShellProps = Pick<Session, 'recorder' | 'travel'> & Pick<InspectorProps, 'open' | 'corner'>

/** The button, or else the panel. While it is the button, nothing renders and no timer runs. */
export function Shell({
  recorder,
  travel,
  open,
  corner = 'bottom-right',
}: ShellProps): ReactElement {
  const [wasLeftOpen, remember] = useRemembered<boolean>('open', false)
  /** What the user chose, which stands until the `open` prop changes. */
  const [choice, setChoice] = useState<{ isOpen: boolean; over: boolean | undefined }>()
  if (choice && choice.over !== open) setChoice(undefined)
  const isOpen = choice?.isOpen ?? open ?? wasLeftOpen
  const launcher = useRef<HTMLButtonElement>(null)

  function choose(next: boolean): void {
    if (!next) travel.goTo(undefined)
    remember(next)
    setChoice({ isOpen: next, over: open })
  }

  useEffect(() => {
    if (isOpen) return
    if (choice) launcher.current?.focus()
    else queueMicrotask(() => travel.goTo(undefined))
  }, [isOpen, choice, travel])

  return (
    <aside aria-label="funlens inspector">
      {isOpen ? (
        <Panel
          recorder={recorder}
          travel={travel}
          takesFocus={!!choice}
          onClose={() => choose(false)}
        />
      ) : (
        <button
          ref={launcher}
          className={`launcher ${corner}`}
          aria-label="Open the inspector"
          title="Open the funlens inspector"
          onClick={() => choose(true)}
        >
          <Icon name="lens" />
        </button>
      )}
    </aside>
  )
}

import { memo, useState, type KeyboardEvent, type ReactElement } from 'react'
import { titleOf } from '../../reading/changes.js'
import { MOST_ENTRIES, type Entry } from '../../recording/history.js'
import { Icon } from '../icon.js'
import { positionAfterKey, useScrollToSelected } from '../list-keys.js'
import { SearchBox } from '../search-box.js'
import { useKept, type ViewProps } from '../view.js'
import { duration, EntryDetails, wokenBy } from './entry-details.js'

interface EntryRowProps extends Pick<Entry, 'id' | 'kind' | 'origin' | 'took' | 'woke'> {
  title: string
  wokeText: string
  isSelected: boolean
  /** Whether it comes after the moment that the app shows. */
  isAhead: boolean
}

/** A frame at 60 Hz. */
const SLOW_MS = 16

const EntryRow = /* @__PURE__ */ memo(function EntryRow(props: EntryRowProps): ReactElement {
  const { id, kind, origin, took, woke, title, wokeText, isSelected, isAhead } = props
  return (
    <div
      role="option"
      id={`entry-${id}`}
      data-id={id}
      aria-selected={isSelected}
      className={isAhead ? `${kind} ahead` : kind}
    >
      <span className="label">{title}</span> <span className="origin">{origin}</span>{' '}
      <span role="img" className="watched" aria-label={wokeText} title={wokeText}>
        <Icon name="eye" />
        {woke}
      </span>{' '}
      <span className={took > SLOW_MS ? 'took slow' : 'took'}>{duration(took)}</span>
    </div>
  )
})

export function TimelineView({ session, memory }: ViewProps): ReactElement {
  const { recorder, travel, refresh } = session
  const { history, subjects } = recorder
  const [filter, setFilter] = useKept(memory, 'filter', '')
  /** A choice stands until the next step in time, which selects the entry that it leads to. */
  const [choice, setChoice] = useState<{ id: number; at: number | undefined }>()
  const { at } = travel
  const query = filter.trim().toLowerCase()
  const entries = history.entries
    .filter(
      (entry) =>
        !query || `${titleOf(entry, subjects)} ${entry.origin}`.toLowerCase().includes(query),
    )
    .reverse()
  const wanted = choice && choice.at === at ? choice.id : (at ?? Infinity)
  const found = entries.findIndex(({ id }) => id <= wanted)
  const position = found < 0 ? entries.length - 1 : found
  const selected = entries[position]
  const start = Math.max(0, Math.min(position - MOST_ENTRIES / 2, entries.length - MOST_ENTRIES))
  const element = useScrollToSelected(wanted)

  function onKeyDown(event: KeyboardEvent): void {
    const next = positionAfterKey(event.key, position, entries.length)
    if (next !== undefined) setChoice({ id: entries[next]!.id, at })
    else if (event.key === 'Enter') travel.goTo(selected!.id)
    else return
    event.preventDefault()
  }

  function clear(): void {
    travel.goTo(undefined)
    history.clear()
    setChoice(undefined)
    refresh()
  }

  return (
    <div className="halves">
      <div className="main">
        <div className="tools">
          <SearchBox label="Filter by label or origin" value={filter} onChange={setFilter} />
          <button onClick={clear}>Clear</button>
        </div>
        {selected ? (
          <div
            ref={element}
            role="listbox"
            className="entries"
            aria-label="Commits and events, newest first"
            aria-activedescendant={`entry-${selected.id}`}
            tabIndex={0}
            onKeyDown={onKeyDown}
            onClick={({ target, detail }) => {
              const id = Number(
                (target as Element).closest<HTMLElement>('[role=option]')?.dataset.id,
              )
              if (id && detail === 2) travel.goTo(id)
              else if (id) setChoice({ id, at })
            }}
          >
            {entries.slice(start, start + MOST_ENTRIES).map((entry) => (
              <EntryRow
                key={entry.id}
                id={entry.id}
                kind={entry.kind}
                origin={entry.origin}
                took={entry.took}
                woke={entry.woke}
                title={titleOf(entry, subjects)}
                wokeText={wokenBy(entry)}
                isSelected={entry === selected}
                isAhead={at !== undefined && entry.id > at}
              />
            ))}
          </div>
        ) : (
          <p className="empty">
            {query
              ? 'Nothing matches.'
              : 'Commits and events show up here as you use the app. Those of a plain funState do once it is in the watch prop.'}
          </p>
        )}
      </div>
      {selected && <EntryDetails session={session} entry={selected} />}
    </div>
  )
}

import { useMemo, useState, type ReactElement } from 'react'
import { changesOf, MOST_CHANGES, titleOf } from '../../reading/changes.js'
import { treeRows } from '../../reading/tree-rows.js'
import { counted } from '../../reading/value-text.js'
import type { Entry } from '../../recording/history.js'
import type { Session } from '../session.js'
import { Tree } from '../state/tree.js'

export const duration = (ms: number): string =>
  ms < 0.1 ? '<0.1 ms' : `${ms.toFixed(ms < 10 ? 1 : 0)} ms`

export const wokenBy = ({ kind, woke }: Entry): string =>
  counted(woke, kind === 'event' ? 'listener' : 'subscriber')

function clockTime({ startedAt }: Entry): string {
  const options = { hourCycle: 'h23', timeStyle: 'medium' } as const
  return new Date(performance.timeOrigin + startedAt).toLocaleTimeString('en', options)
}

function Changes({ session, entry }: DetailsProps): ReactElement {
  const { subjects } = session.recorder
  const { writes } = entry
  const { changes, hasMore } = useMemo(() => changesOf(writes, subjects), [writes, subjects])
  if (!changes.length) return <p className="empty">It wrote a copy of what was there.</p>
  return (
    <>
      <dl className="changes">
        {changes.map(({ path, before, after }, i) => (
          <div key={i}>
            <dt className="path">{path}</dt>
            <dd>
              {before !== undefined && <del>{before}</del>}{' '}
              {after !== undefined && <ins>{after}</ins>}
            </dd>
          </div>
        ))}
      </dl>
      {hasMore && <p className="empty">Only the first {MOST_CHANGES} changes are shown.</p>}
    </>
  )
}

function Payload({ entry: { payload } }: DetailsProps): ReactElement {
  const [opened, setOpened] = useState<ReadonlyMap<string, boolean>>(new Map())
  return (
    <Tree
      label="Payload"
      rows={treeRows({ payload }, { opened })}
      onToggle={({ id }, isOpen) => setOpened(new Map(opened).set(id, isOpen))}
    />
  )
}

interface DetailsProps {
  session: Session
  entry: Entry
}

export function EntryDetails({ session, entry }: DetailsProps): ReactElement {
  const { recorder, travel } = session
  const Body = entry.kind === 'event' ? Payload : Changes
  return (
    <div className="details" role="group" aria-label="Details" tabIndex={0}>
      <div className="heading">
        <div>
          <strong>{titleOf(entry, recorder.subjects)}</strong>
          <small>
            {clockTime(entry)} · {entry.origin} · {duration(entry.took)} ·{' '}
            {entry.kind === 'event' ? '' : 'woke '}
            {wokenBy(entry)}
          </small>
        </div>
        <button onClick={() => travel.goTo(entry.id)}>Show the app here</button>
      </div>
      <Body key={entry.id} session={session} entry={entry} />
    </div>
  )
}

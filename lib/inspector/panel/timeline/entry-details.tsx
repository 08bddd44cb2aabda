import { useMemo, useState, type ReactElement } from 'react'
import { changesOf, MOST_CHANGES, titleOf } from '../../reading/changes.js'
import { treeRows } from '../../reading/tree-rows.js'
import { counted, type ValueText } from '../../reading/value-text.js'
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

function Side({
  value,
  as: Tag,
}: {
  value: ValueText | undefined
  as: 'del' | 'ins'
}): ReactElement {
  return <td>{value && <Tag className={`value ${value.kind}`}>{value.text}</Tag>}</td>
}

function Changes({ session, entry }: DetailsProps): ReactElement {
  const { subjects } = session.recorder
  const { writes } = entry
  const { changes, hasMore } = useMemo(() => changesOf(writes, subjects), [writes, subjects])
  if (!changes.length) return <p className="empty">It wrote a copy of what was there.</p>
  return (
    <table className="changes">
      {hasMore && <caption>Only the first {MOST_CHANGES} changes are shown.</caption>}
      <thead>
        <tr>
          <th>Path</th>
          <th>Before</th>
          <th>After</th>
        </tr>
      </thead>
      <tbody>
        {changes.map(({ path, before, after }, i) => (
          <tr key={i}>
            <td className="path">{path}</td>
            <Side as="del" value={before} />
            <Side as="ins" value={after} />
          </tr>
        ))}
      </tbody>
    </table>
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

import { useState, type ReactElement } from 'react'
import { lastChanges } from '../../reading/changes.js'
import { startEditing, type Editing } from '../../reading/editing.js'
import { sectionsOf } from '../../reading/sections.js'
import { treeRows, type TreeRow } from '../../reading/tree-rows.js'
import { subscribersAt } from '../../reading/watchers.js'
import type { Subject } from '../../recording/subjects.js'
import { SearchBox } from '../search-box.js'
import { SubjectPicker, useSubject } from '../subject-picker.js'
import { useKept, type ViewProps } from '../view.js'
import { Editor } from './editor.js'
import { Tree } from './tree.js'
import { useSearch } from './use-search.js'

type Opened = ReadonlyMap<string, boolean>

function SubjectState({
  session,
  memory,
  subject,
}: ViewProps & { subject: Subject }): ReactElement {
  const { recorder, travel, refresh } = session
  const name = recorder.subjects.nameOf(subject)
  const [typed, setTyped] = useKept(memory, 'query', '')
  const query = typed.trim()
  const found = useSearch(session, subject, query)
  const [unfolded, setUnfolded] = useKept<Opened>(memory, `opened ${name}`, new Map())
  const [inResults, setInResults] = useState<{ query: string; opened: Opened }>()
  const [editing, setEditing] = useState<Editing>()
  /** Each request to edit mounts a new editor, which takes the focus. */
  const [editCount, setEditCount] = useState(0)
  const [focusRequests, setFocusRequests] = useState(0)

  const opened = !found ? unfolded : inResults?.query === query ? inResults.opened : new Map()
  const { past } = travel
  const rows = treeRows(sectionsOf(subject, past), { opened, matches: found?.matches, past })

  function onToggle({ id }: TreeRow, isOpen: boolean): void {
    const next = new Map(opened).set(id, isOpen)
    if (found) setInResults({ query, opened: next })
    else setUnfolded(next)
  }

  function onEdit(row: TreeRow): void {
    setEditing(startEditing(subject.root!, name, row.path!))
    setEditCount(editCount + 1)
  }

  function stopEditing(): void {
    setEditing(undefined)
    setFocusRequests(focusRequests + 1)
    refresh()
  }

  function subscribers({ path, range }: TreeRow): number {
    return path && !range && !past ? subscribersAt(subject.root!.deref()!, path) : 0
  }

  return (
    <div className="main">
      <div className="tools">
        <SearchBox label="Search keys and values" value={typed} onChange={setTyped} />
        <span role="status">{found?.summary}</span>
      </div>
      {rows.length ? (
        <Tree
          label={name}
          rows={rows}
          focusRequests={focusRequests}
          lastChange={past ? () => 0 : lastChanges(recorder.history, subject)}
          subscribers={subscribers}
          onToggle={onToggle}
          onEdit={past ? undefined : onEdit}
        />
      ) : (
        <p className="empty">Nothing in {name} matches.</p>
      )}
      {editing && !past && <Editor key={editCount} {...editing} onDone={stopEditing} />}
    </div>
  )
}

export function StateView(props: ViewProps): ReactElement {
  const choice = useSubject(props, ['store', 'value', 'hook'])
  if (!choice.chosen) {
    return (
      <p className="empty">
        No store or shared hook is running. A store shows up once it is first used. To see a plain{' '}
        <code>funState</code>, hand it over: <code>{'<Inspector watch={{ cart }} />'}</code>
      </p>
    )
  }
  return (
    <div className="split">
      <SubjectPicker subjects={props.session.recorder.subjects} {...choice} />
      <SubjectState key={choice.chosen.id} {...props} subject={choice.chosen} />
    </div>
  )
}

import type { ReactElement } from 'react'
import { titleOf } from '../../reading/changes.js'
import { counted } from '../../reading/value-text.js'
import { Icon } from '../icon.js'
import type { Session } from '../session.js'

/** Steps through the commits. Position 0 is before the first that is kept, and the last is the present. */
export function TravelBar({ session: { recorder, travel } }: { session: Session }): ReactElement {
  const commits = recorder.history.entries.filter(({ kind }) => kind === 'commit')
  const { at } = travel
  const position = at === undefined ? commits.length : commits.filter(({ id }) => id <= at).length
  const last = commits[position - 1]
  const moment = last ? `After ${titleOf(last, recorder.subjects)}` : 'Before the oldest commit'

  function goTo(next: number): void {
    if (next >= commits.length) travel.goTo(undefined)
    else if (next >= 0) travel.goTo(commits[next]!.id - 1)
  }

  // A button that is `disabled` would drop the focus as the user steps on to the end.
  return (
    <div className="travel" role="group" aria-label="Time travel">
      <button
        className="plain"
        aria-label="Step back"
        title="Step back"
        aria-disabled={!position}
        onClick={() => goTo(position - 1)}
      >
        <Icon name="back" />
      </button>
      <button
        className="plain"
        aria-label="Step forward"
        title="Step forward"
        aria-disabled={at === undefined}
        onClick={() => goTo(position + 1)}
      >
        <Icon name="forward" />
      </button>
      <input
        type="range"
        aria-label="Moment"
        aria-valuetext={at === undefined ? 'The present' : moment}
        min={0}
        max={commits.length}
        value={position}
        onChange={(event) => goTo(event.target.valueAsNumber)}
      />
      <span role="status" className="moment">
        {at === undefined
          ? 'Live'
          : `${moment}, ${counted(commits.length - position, 'commit')} ago`}
      </span>
      <button
        className={at === undefined ? undefined : 'primary'}
        aria-disabled={at === undefined}
        onClick={() => travel.goTo(undefined)}
      >
        Now
      </button>
    </div>
  )
}

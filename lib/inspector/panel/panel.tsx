import { useState, type ReactElement } from 'react'
import { Boundary } from './boundary.js'
import { Icon } from './icon.js'
import { Resizer } from './resizer.js'
import { useSession, type Session } from './session.js'
import { StateView } from './state/state-view.js'
import { Tabs } from './tabs.js'
import { TimelineView } from './timeline/timeline-view.js'
import { TravelBar } from './timeline/travel-bar.js'
import { TranslationsView } from './translations-view.js'
import { useRemembered } from './use-remembered.js'
import { WatchersView } from './watchers-view.js'

interface PanelProps extends Pick<Session, 'recorder' | 'travel'> {
  /** Set if the user opened it, and not the page. */
  takesFocus: boolean
  onClose: () => void
}

const VIEWS = {
  State: StateView,
  Timeline: TimelineView,
  Watchers: WatchersView,
  Translations: TranslationsView,
}

type ViewName = keyof typeof VIEWS

export function Panel({ recorder, travel, takesFocus, onClose }: PanelProps): ReactElement {
  const session = useSession(recorder, travel)
  const [height, setHeight] = useRemembered<number>('height', innerWidth > 640 ? 45 : 60)
  const [wanted, setWanted] = useRemembered<string>('view', 'State')
  // What is unfolded or typed in the state view is to be there again after a look at the timeline.
  const [memory] = useState(() => new Map<string, unknown>())
  const hasI18n = recorder.subjects.list().some(({ kind }) => kind === 'i18n')
  const names = (Object.keys(VIEWS) as ViewName[]).filter(
    (name) => hasI18n || name !== 'Translations',
  )
  const name = names.find((each) => each === wanted) ?? 'State'
  const View = VIEWS[name]

  return (
    <div
      className={travel.past ? 'panel past' : 'panel'}
      style={{ height: `${height}%` }}
      onKeyDown={(event) => {
        if (event.key !== 'Escape' || event.defaultPrevented) return
        // Or it would also close the app's `<dialog>`.
        event.preventDefault()
        if (travel.past) travel.goTo(undefined)
        else onClose()
      }}
    >
      <Resizer height={height} onResize={setHeight} />
      <div className="top">
        <span className="brand">
          <Icon name="lens" />
          <span>funlens</span>
        </span>
        <Tabs names={names} chosen={name} takesFocus={takesFocus} onChoose={setWanted} />
        <button
          className="plain"
          aria-label="Close the inspector"
          title="Close (Esc)"
          onClick={onClose}
        >
          <Icon name="close" />
        </button>
      </div>
      <div id="view" role="tabpanel" aria-label={name}>
        <Boundary key={name}>
          <View session={session} memory={memory} />
        </Boundary>
      </div>
      <TravelBar session={session} />
    </div>
  )
}

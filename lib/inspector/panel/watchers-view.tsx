import type { ReactElement } from 'react'
import { watchedPaths } from '../reading/watchers.js'
import { SubjectPicker, useSubject } from './subject-picker.js'
import type { ViewProps } from './view.js'

const MOST_SHOWN = 300

export function WatchersView(props: ViewProps): ReactElement {
  const { recorder, travel } = props.session
  const choice = useSubject(props, ['store'])
  const root = choice.chosen?.root?.deref()
  if (!root) return <p className="empty">No store is running.</p>
  const name = recorder.subjects.nameOf(choice.chosen!)
  const paths = watchedPaths(root, name)

  return (
    <div className="split">
      <SubjectPicker subjects={recorder.subjects} {...choice} />
      <div className="scroll" role="group" aria-label="Watched paths" tabIndex={0}>
        {travel.past && (
          <p className="empty">Components that show the past do not watch the store.</p>
        )}
        {paths.length ? (
          <table>
            {paths.length > MOST_SHOWN && (
              <caption>Only the first {MOST_SHOWN} paths are shown.</caption>
            )}
            <thead>
              <tr>
                <th>Path</th>
                <th>Watched for</th>
                <th className="count">Subscribers</th>
              </tr>
            </thead>
            <tbody>
              {paths.slice(0, MOST_SHOWN).map(({ path, how, paths, subscribers }) => (
                <tr key={`${how} ${path}`}>
                  <td className="path">
                    {path} {paths > 1 && <small>× {paths.toLocaleString('en')}</small>}
                  </td>
                  <td>{how}</td>
                  <td className="count">{subscribers.toLocaleString('en')}</td>
                </tr>
              ))}
            </tbody>
          </table>
        ) : (
          <p className="empty">Nothing watches {name}.</p>
        )}
      </div>
    </div>
  )
}

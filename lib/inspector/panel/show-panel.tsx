import { createRoot } from 'react-dom/client'
import type { InspectorProps } from '../inspector.js'
import { TimeTravel } from '../past/time-travel.js'
import { recorder, type Recorder } from '../recording/recorder.js'
import { createHost } from './host.js'
import { Shell } from './shell.js'

type Options = Pick<InspectorProps, 'open' | 'corner'>

interface Shown {
  readonly recorder: Recorder
  render(options: Options): void
  remove(): void
}

/** The page has one panel, however many `<Inspector>`s are mounted. */
let shown: Shown | undefined
let holders = 0

/** The panel has a React root of its own, so the app's boundaries, contexts and profiler never meet it. */
function createPanel(): Shown {
  const own = recorder!
  const host = createHost()
  const travel = new TimeTravel(own, host.element)
  const root = createRoot(host.container)
  return {
    recorder: own,
    render: (options) => root.render(<Shell recorder={own} travel={travel} {...options} />),
    remove() {
      travel.goTo(undefined)
      root.unmount()
      host.remove()
    },
  }
}

function removePanel(): void {
  shown?.remove()
  shown = undefined
}

/** Puts the panel into the page. Returns the way to take it out. */
export function showPanel(options: Options): () => void {
  if (shown?.recorder !== recorder) removePanel()
  holders++
  ;(shown ??= createPanel()).render(options)
  return () => {
    holders--
    // Not in React's commit, and not if the same `<Inspector>` is about to show it with other props.
    setTimeout(() => holders || removePanel())
  }
}

import type { ReactElement } from 'react'

const LEAST = 20
const MOST = 95

interface ResizerProps {
  /** The panel's height, in hundredths of the window's. */
  height: number
  onResize: (height: number) => void
}

export function Resizer({ height, onResize }: ResizerProps): ReactElement {
  const resize = (next: number): void => onResize(Math.min(MOST, Math.max(LEAST, next)))
  return (
    <div
      role="separator"
      className="resizer"
      tabIndex={0}
      aria-label="Height of the inspector"
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      aria-valuenow={Math.round(height)}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientY }) => {
        if (currentTarget.hasPointerCapture(pointerId)) resize(100 * (1 - clientY / innerHeight))
      }}
      onKeyDown={(event) => {
        const step = { ArrowUp: 5, ArrowDown: -5 }[event.key]
        if (!step) return
        event.preventDefault()
        resize(height + step)
      }}
    />
  )
}

import type { ReactNode } from 'react'
import { useSeries, type Series } from '../series.js'

export interface PartProps {
  series: Series
  id?: unknown
  render: (handle: never, id: never) => ReactNode
}

/** Renders a part that can go away. Until its parent unmounts it, it keeps the last value it had. */
export function Part({ series, id, render }: PartProps): ReactNode {
  const handle = useSeries(series)
  return handle ? render(handle as never, id as never) : null
}

import type { ReactNode } from 'react'
import type { RenderHandle } from '../render-handle.js'
import { useClientSeries, useSeries, type Series } from '../series.js'

export interface PartProps {
  series: Series
  id?: unknown
  render: (handle: never, id: never) => ReactNode
}

function content(handle: RenderHandle | undefined, { id, render }: PartProps): ReactNode {
  return handle ? render(handle as never, id as never) : null
}

/** Renders a part that can go away. Until its parent unmounts it, it keeps the last value it had. */
export function Part(props: PartProps): ReactNode {
  return content(useSeries(props.series), props)
}

/** A `Part` that cannot hydrate, and so spares a long list an effect on each row. */
export function ClientPart(props: PartProps): ReactNode {
  return content(useClientSeries(props.series), props)
}

/** Renders one group of `groupBy`. It follows nothing, so an edit in the group does not render it. */
export function Group({
  list,
  id,
  render,
}: Omit<PartProps, 'series'> & { list: unknown }): ReactNode {
  return render(list as never, id as never)
}

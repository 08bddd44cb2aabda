import type { ReactNode } from 'react'
import type { Hint } from '../../internal.js'
import { checkSource } from '../development.js'
import { useValue, type Source, type SourceHint } from '../use-value.js'

/** Without `children`, the value itself is shown, so it must be something that React can render. */
export type ValueProps<T> =
  | { of: Source<T> | Hint<SourceHint>; children: (value: T) => ReactNode }
  | { of: Source<T & ReactNode> | Hint<SourceHint>; children?: undefined }

/**
 * Shows a value and follows it, without its parent.
 *
 * @example
 * <Value of={count} />
 * <Value of={price}>{(cents) => <b>{(cents / 100).toFixed(2)}</b>}</Value>
 */
export function Value<T>({ of, children }: ValueProps<T>): ReactNode {
  checkSource?.(of, '<Value of>')
  const value = useValue<T>(of)
  return children ? children(value) : (value as ReactNode)
}

import { shallowEqual } from '../../index.js'
import { useValue, type Source } from '../use-value.js'
import { ReadTracker } from './read-tracker.js'

/** What a component wants of a shared value: a selector's result, some keys, or what it reads. */
export type Selection = ((value: never) => unknown) | readonly PropertyKey[] | undefined

function select(value: unknown, selection: Selection): unknown {
  if (!selection) return new ReadTracker(value)
  if (typeof selection === 'function') return selection(value as never)
  const fields = value as Record<PropertyKey, unknown> | null | undefined
  return Object.fromEntries(selection.map((key) => [key, fields?.[key]]))
}

function isSame(previous: unknown, next: unknown): boolean {
  return previous instanceof ReadTracker && next instanceof ReadTracker
    ? previous.absorb(next)
    : shallowEqual(previous, next)
}

/** As a source's value: there is none yet, so there is nothing to select from. */
export const NOT_YET: unique symbol = /* @__PURE__ */ Symbol()

export function useSelection(source: Source<unknown>, selection: Selection): unknown {
  const selected = useValue(
    source,
    (value) => (value === NOT_YET ? undefined : select(value, selection)),
    isSame,
  )
  return selected instanceof ReadTracker ? selected.view : selected
}

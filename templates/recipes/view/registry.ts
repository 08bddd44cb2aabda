import type { Readable, MaybeState } from 'funlens'
import type { ComponentType } from 'react'
import type { Check } from './checks.ts'

type Rule = Check<unknown> | 'nodes' | { writes: string }

/** Each required prop needs a rule. */
type RulesFor<Props> = {
  [Name in keyof Props]:
    | Check<Props[Name]>
    | (Name extends 'children' ? 'nodes' : never)
    | (NonNullable<Props[Name]> extends (value: never) => void
        ? { writes: keyof Props & string }
        : never)
}

/** All that the JSON can reach, by the names that it uses. */
export type Registry = {
  components: Record<string, { render: ComponentType<object>; rules: Record<string, Rule> }>
  paths: Record<string, { get: () => unknown; write?: (value: unknown) => boolean }>
  actions: Record<string, { run: (...args: unknown[]) => unknown; checks: Check<unknown>[] }>
}

/**
 * A prop's rule is a check. `'nodes'` lets the JSON give children, and `{ writes: 'value' }` makes
 * a prop the setter of the path that `value` is bound to. A prop with no rule is out of reach.
 */
export function component<Props>(render: ComponentType<Props>, rules: NoInfer<RulesFor<Props>>) {
  return { render, rules } as Registry['components'][string]
}

/** A path that the JSON can read: any handle or computed. */
export function readable(state: Readable<unknown>) {
  return { get: state.get }
}

/** A path that inputs can write too, with values that pass the check. */
export function writable<T>(state: MaybeState<T>, check: NoInfer<Check<T>>) {
  function write(value: unknown) {
    if (!check(value)) return false
    state.set(value)
    return true
  }
  return { get: state.get, write }
}

/** An action, with a check for each of its arguments. */
export function action<Args extends unknown[]>(
  run: (...args: Args) => unknown,
  ...checks: { [At in keyof Args]: NoInfer<Check<Args[At]>> }
) {
  return { run, checks } as Registry['actions'][string]
}

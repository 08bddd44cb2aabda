import { useMemo, type ReactNode } from 'react'
import type { Hint } from '../../internal.js'
import { checkHandle } from '../development.js'
import { useWasServerRendered } from '../environment.js'
import { unwrap } from '../render-handle.js'
import { useValue } from '../use-value.js'
import type { Holding, SameKind, ValueOf } from './handle-kind.js'
import { Rows } from './rows.js'
import { ClientSubscriber, Subscriber } from './subscriber.js'

type RowOf<C> = C extends readonly (infer Row)[]
  ? Row
  : C extends ReadonlyMap<unknown, infer Row>
    ? Row
    : C[keyof C]

type IdOf<C, By> = C extends readonly (infer Row)[]
  ? Row[By & keyof Row]
  : C extends ReadonlyMap<infer Key, unknown>
    ? Key
    : `${keyof C & (string | number)}`

/** A list needs `by` unless its rows have an `id`. A record or Map has keys of its own. */
type ByProp<C, By> = [C] extends [readonly (infer Row)[]]
  ? [By] extends [keyof Row]
    ? unknown
    : { by: keyof Row }
  : { by?: never }

/** The usual case again with no condition in it, which could not be settled for generic rows. */
interface HasIds {
  each: Holding<readonly { id: unknown }[] | null | undefined>
  by?: never
}

type CollectionOf<H> = NonNullable<ValueOf<H>>

/** A live list needs no `by`: it reaches a row that has no id by its key or position. */
interface IsLive {
  each: { readonly '~key': unknown }
  by?: never
}

/** Fits nothing. As the last choice, it is the one that the compiler explains. */
interface LacksIds {
  each: Hint<'these rows have no id: name a unique field, as in by={field}. For strings or numbers, use useValue and map'>
  by?: never
}

type HandleOf<H> = [H] extends [{ group: (key: never) => infer List }]
  ? List
  : SameKind<H, RowOf<CollectionOf<H>>>

/** In a live list of a record or Map, the id is the key, unless `by` names a field. */
type NameOf<H, By> = [H, By] extends [{ readonly '~key': infer Key }, 'id']
  ? [Key] extends [never]
    ? IdOf<CollectionOf<H>, By>
    : Key
  : IdOf<CollectionOf<H>, By>

export type ForProps<H, By = 'id'> = {
  /** A handle on a list, record or Map, a live list, or groups. While it is missing, there are no rows. */
  each: H
  /** The property that is unique to each row of a list. It is `id` unless given. */
  by?: By
  /** Shown while there are no rows. */
  fallback?: ReactNode
  children: (row: HandleOf<H>, id: NameOf<H, By>) => ReactNode
} & NoInfer<ByProp<CollectionOf<H>, By> | HasIds | IsLive | LacksIds>

/**
 * Renders each row from its handle, whose `get()` is safe in render. An edit renders that row alone,
 * and a reorder renders none.
 *
 * @example
 * <For each={todos} by="id">{(todo) => <li>{todo.get().text}</li>}</For>
 */
export function For<
  H extends
    | Holding<object | null | undefined>
    | Hint<'pass a handle on a list, without get(). For a plain array, use array.map()'>,
  const By extends PropertyKey = 'id',
>({ each, by, fallback, children }: ForProps<H, By>): ReactNode {
  checkHandle?.(each, '<For each>')
  const collection = unwrap(each)
  const rows = useMemo(() => new Rows(collection, by), [collection, by])
  const list = useValue(rows.list)
  const Row = useWasServerRendered() ? Subscriber : ClientSubscriber
  return list.ids.length ? rows.elements(list, Row, children) : fallback
}

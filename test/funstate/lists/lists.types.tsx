import { byId, computed, defineStore, funState, keys } from 'funlens'
import type { FunState, MaybeState, Readable } from 'funlens'
import { count, groupBy, max, min, slice, sortBy, sum, where } from 'funlens/lists'
import type { LiveGroups, LiveList, ReadonlyLiveList } from 'funlens/lists'
import { For, useValue } from 'funlens/react'
import { expectTypeOf } from 'vitest'

interface Todo {
  id: number
  text: string
  due: Date | null
  kind: 'task' | 'note'
}
type Note = Todo & { kind: 'note' }

const app = funState({
  todos: [] as Todo[],
  user: null as { todos: readonly Todo[] } | null,
  scores: {} as Record<string, { points: number }>,
  byDay: new Map<Date, Todo>(),
})
const todos = app.prop('todos')
const open = where(todos, (todo) => todo.due)
const { compare } = new Intl.Collator()
const page = slice(
  sortBy(open, (todo) => [todo.due, todo.text], { compare }),
  funState(0),
  50,
)
const fixed = where(computed(todos.get), () => true)
const best = sortBy(app.prop('scores'), ({ points }) => points, { descending: funState(true) })
const byKind = groupBy(open, (todo) => todo.kind)

expectTypeOf(page).toEqualTypeOf<LiveList<Todo>>()
expectTypeOf(fixed).toEqualTypeOf<ReadonlyLiveList<Todo>>()
expectTypeOf(best).toEqualTypeOf<LiveList<{ points: number }, string>>()
expectTypeOf(slice(best, 0)).toEqualTypeOf<typeof best>()
expectTypeOf(slice(app.prop('byDay'), 0)).toEqualTypeOf<LiveList<Todo, Date>>()
expectTypeOf(slice(app.at('user.todos'), 0)).toEqualTypeOf<LiveList<Todo>>()
expectTypeOf(where(todos, (todo): todo is Note => !!todo)).toEqualTypeOf<LiveList<Note>>()
expectTypeOf(byKind).toEqualTypeOf<LiveGroups<Todo['kind'], LiveList<Todo>>>()
expectTypeOf(page).toExtend<Readable<readonly Todo[]>>()
expectTypeOf(useValue(page)).toEqualTypeOf<readonly Todo[]>()

expectTypeOf(page.focus(byId(1))).toEqualTypeOf<MaybeState<Todo>>()
expectTypeOf(fixed.focus(byId(1))).toEqualTypeOf<Readable<Todo | undefined>>()
expectTypeOf(keys(page)).toEqualTypeOf<Readable<readonly number[]>>()
expectTypeOf(keys(page, 'text')).toEqualTypeOf<Readable<readonly string[]>>()
expectTypeOf(keys(best)).toEqualTypeOf<Readable<readonly string[]>>()
expectTypeOf(keys(byKind)).toEqualTypeOf<Readable<readonly Todo['kind'][]>>()
expectTypeOf(count(todos)).toEqualTypeOf<Readable<number>>()
expectTypeOf(min(open, (todo) => todo.due)).toEqualTypeOf<Readable<Date | undefined>>()
expectTypeOf(max(open, (todo) => todo.id)).toEqualTypeOf<Readable<number | undefined>>()

// @ts-expect-error text has no sum
sum(todos, (todo) => todo.text)
// @ts-expect-error an object has no order
sortBy(todos, (todo) => todo)
// @ts-expect-error a collator does not order numbers
sortBy(todos, (todo) => todo.id, { compare })
// @ts-expect-error a number has no rows
count(funState(0))
// @ts-expect-error a plain array is no handle
count([1])
// @ts-expect-error the source is what is replaced
open.set([])

export const lists = [
  <For each={page}>
    {(...given) => expectTypeOf(given).toEqualTypeOf<[FunState<Todo>, number]>()}
  </For>,
  <For each={page} by="text">
    {(...given) => expectTypeOf(given).toEqualTypeOf<[FunState<Todo>, string]>()}
  </For>,
  <For each={fixed}>{(row) => expectTypeOf(row).toEqualTypeOf<Readable<Todo>>()}</For>,
  <For each={best}>
    {(...given) => expectTypeOf(given).toEqualTypeOf<[FunState<{ points: number }>, string]>()}
  </For>,
  <For each={byKind}>
    {(...given) => expectTypeOf(given).toEqualTypeOf<[LiveList<Todo>, Todo['kind']]>()}
  </For>,
]

export function FirstTen<Row extends { id: string }>({ rows }: { rows: FunState<Row[]> }) {
  return <For each={where(rows, (row) => row.id)}>{(row) => row.get().id}</For>
}

const { computed: members } = defineStore({
  name: 'todos',
  state: () => ({ todos: [] as Todo[] }),
  computed: (state) => {
    const open = where(state.prop('todos'), (todo) => todo.due)
    return { open, label: () => `${count(open).get()} left` }
  },
  actions: (_, { open }) => ({ rename: (id: number) => open.focus(byId(id)).prop('text').set('') }),
}).shared
expectTypeOf(members).toEqualTypeOf<{
  readonly open: LiveList<Todo>
  readonly label: Readable<string>
}>()

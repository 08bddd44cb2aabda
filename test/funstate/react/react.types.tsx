import { computed, defineStore, funState, remove, resource } from 'funlens'
import type { FunState, Readable } from 'funlens'
import { bindChecked, bindNumber, bindRadio, bindValue, For, Show, Value } from 'funlens/react'
import { shareHook, shareHookFamily, StoreProvider, useComputed, useFunState } from 'funlens/react'
import { useLocalState, useReadable, useResource, useStore, useValue } from 'funlens/react'
import { useState } from 'react'
import { expectTypeOf } from 'vitest'

interface Todo {
  id: number
  text: string
}

declare const app: FunState<{
  todos: Todo[]
  posts: readonly { slug: string }[]
  scores: Record<string, number>
  byDay: Map<Date, Todo>
  user: { name: string; todos: Todo[] } | null
  size: 'small' | 'large'
  tags: string[]
  done: boolean
  note?: string
  count: number
  discount: number | null
}>
const todos = app.prop('todos')

export function Hooks() {
  expectTypeOf(useValue(todos)).toEqualTypeOf<Todo[]>()
  expectTypeOf(useValue(app.at('user.name'))).toEqualTypeOf<string | undefined>()
  expectTypeOf(useValue(() => todos.get().length)).toEqualTypeOf<number>()
  const first = useValue(
    todos,
    (list) => list[0],
    (a, b) => a.id === b.id,
  )
  expectTypeOf(first).toEqualTypeOf<Todo>()
  useValue(todos, undefined, (a, b) => a.length === b.length)
  // @ts-expect-error a value is no source
  useValue(todos.get())

  expectTypeOf(useFunState(0)).toEqualTypeOf<FunState<number>>()
  expectTypeOf(useFunState(() => ({ on: false }))).toEqualTypeOf<FunState<{ on: boolean }>>()
  expectTypeOf(useFunState<Todo | null>(null)).toEqualTypeOf<FunState<Todo | null>>()
  expectTypeOf(useFunState<Todo[]>([])).toEqualTypeOf<FunState<Todo[]>>()
  expectTypeOf(useFunState(todos)).toEqualTypeOf<FunState<Todo[]>>()
  expectTypeOf(useFunState<Todo[]>(todos)).toEqualTypeOf<FunState<Todo[]>>()
  expectTypeOf(useFunState(todos.prop(0))).toEqualTypeOf<FunState<Todo, undefined>>()
  expectTypeOf(useFunState(computed(() => 1))).toEqualTypeOf<Readable<number>>()
  expectTypeOf(useLocalState('')).toEqualTypeOf<FunState<string>>()
  expectTypeOf(useComputed(() => todos.get().length)).toEqualTypeOf<Readable<number>>()
  expectTypeOf(useReadable(first)).toEqualTypeOf<Readable<Todo>>()
  expectTypeOf(useResource(resource(async () => first))).toEqualTypeOf<Todo>()
}

export function OptionalHandle({ open }: { open?: FunState<boolean> }) {
  expectTypeOf(useFunState(open ?? false)).toEqualTypeOf<FunState<boolean>>()
}

export const lists = [
  <For each={todos}>
    {(...given) => expectTypeOf(given).toEqualTypeOf<[FunState<Todo>, number]>()}
  </For>,
  <For each={todos} by="text">
    {(_, text) => expectTypeOf(text).toEqualTypeOf<string>()}
  </For>,
  <For each={app.at('user.todos')}>{(todo) => <button onClick={() => remove(todo)} />}</For>,
  <For each={app.prop('posts')} by="slug">
    {(post, slug) => post.get().slug + slug.length}
  </For>,
  <For each={app.prop('scores')}>
    {(...given) => expectTypeOf(given).toEqualTypeOf<[FunState<number>, string]>()}
  </For>,
  <For each={app.prop('byDay')}>
    {(...given) => expectTypeOf(given).toEqualTypeOf<[FunState<Todo>, Date]>()}
  </For>,
  <For each={computed(() => todos.get())}>
    {(row) => expectTypeOf(row).toEqualTypeOf<Readable<Todo>>()}
  </For>,
  // @ts-expect-error these rows have no id
  <For each={app.prop('posts')}>{() => null}</For>,
  // @ts-expect-error no such property
  <For each={todos} by="slug" children={() => null} />,
  // @ts-expect-error a number has no rows
  <For each={app.prop('count')}>{() => null}</For>,
]

export function List<Row extends { id: string }>({ rows }: { rows: FunState<Row[]> }) {
  return (
    <For each={rows} by="id">
      {(row) => row.get().id}
    </For>
  )
}

export function ListById<Row extends { id: string }>({ rows }: { rows: FunState<Row[]> }) {
  return <For each={rows}>{(row, id) => row.get().id + id.length}</For>
}

export function ListWithoutIds<Row extends { slug: string }>({ rows }: { rows: FunState<Row[]> }) {
  // @ts-expect-error these rows may have no id
  return <For each={rows}>{() => null}</For>
}

export const conditions = [
  <Show when={app.prop('user')}>{(user) => <input {...bindValue(user.prop('name'))} />}</Show>,
  <Show when={app.prop('user')}>{(user) => user.get().name}</Show>,
  <Show when={() => todos.get().length > 0} fallback="none">
    some
  </Show>,
  // @ts-expect-error what a function gives cannot be written
  <Show when={() => app.get().note}>{(note) => String(note.set)}</Show>,
  // @ts-expect-error a value is no source
  <Show when={true} />,
  <Value of={app.prop('count')} />,
  <Value of={() => app.get().note} />,
  <Value of={todos}>{(list) => list.length}</Value>,
  // @ts-expect-error React cannot render these objects
  <Value of={todos} />,
]

export const fields = [
  <input {...bindValue(app.at('user.name'))} />,
  <textarea {...bindValue(app.prop('note'))} />,
  <select {...bindValue(app.prop('size'))} />,
  <select multiple {...bindValue(app.prop('tags'))} />,
  <input type="checkbox" {...bindChecked(app.prop('done'))} />,
  <input type="radio" {...bindRadio(app.prop('size'), 'large')} />,
  <input type="number" {...bindNumber(app.prop('count'), { empty: 0 })} />,
  <input type="number" {...bindNumber(app.prop('discount'), { empty: null })} />,
]
type Text = FunState<string, undefined> | FunState<string | undefined, undefined>
export function TextField(props: {
  required: FunState<string>
  optional: FunState<string | undefined>
  inRow: FunState<string, undefined>
  any: Text
  nullable: Text | FunState<string | null>
  flag: FunState<boolean> | FunState<boolean | undefined, undefined>
}) {
  return [
    <input {...bindValue(props.required)} />,
    <input {...bindValue(props.optional)} />,
    <input {...bindValue(props.inRow)} />,
    <input {...bindValue(useFunState(props.any))} />,
    <input {...bindValue(props.nullable)} />,
    <input type="checkbox" {...bindChecked(props.flag)} />,
  ]
}
export function GenericField<T extends string | undefined>(props: { of: FunState<T, undefined> }) {
  return <input {...bindValue(props.of)} {...bindValue<T>(props.of)} />
}
// @ts-expect-error a number needs bindNumber
bindValue(app.prop('count'))
// @ts-expect-error a computed cannot be written
bindValue(computed(() => ''))
// @ts-expect-error text is not checked or unchecked
bindChecked(funState(''))
// @ts-expect-error no such size
bindRadio(app.prop('size'), 'medium')
// @ts-expect-error this number cannot be null
bindNumber(app.prop('count'), { empty: null })

const counterStore = defineStore({
  name: 'counter',
  state: () => ({ count: 0, step: 1 }),
  actions: (state) => ({ add: (by: number) => state.prop('count').mod((n) => n + by) }),
})

export function Stores() {
  expectTypeOf(useStore(counterStore)).toEqualTypeOf(counterStore.shared)
  return [
    <StoreProvider store={counterStore} initial={{ count: 1 }} sync={{ step: 2 }} />,
    // @ts-expect-error a count is a number
    <StoreProvider store={counterStore} initial={{ count: '1' }} />,
    // @ts-expect-error no such property
    <StoreProvider store={counterStore} sync={{ stride: 2 }} />,
  ]
}

const Counter = shareHook(({ start }: { start: number }) => ({ count: start, label: '' }))
const Toggle = shareHook(() => useState(false))
const Optional = shareHook(({ start = 0 }: { start?: number } = {}) => start)
const useRoom = shareHookFamily((name: string) => ({ name, members: 0 }))
const useClock = shareHookFamily(() => 0)

export function Sharing() {
  expectTypeOf(Counter.useShared()).toEqualTypeOf<{ count: number; label: string }>()
  expectTypeOf(Counter.useShared(['count'])).toEqualTypeOf<{ count: number }>()
  expectTypeOf(Counter.useShared(({ label }) => label)).toEqualTypeOf<string>()
  expectTypeOf(useRoom('a', (room) => room.members)).toEqualTypeOf<number | undefined>()
  expectTypeOf(useRoom('a', ['name'])).toEqualTypeOf<{ name: string } | undefined>()
  expectTypeOf(useClock()).toEqualTypeOf<number | undefined>()
  // @ts-expect-error no such key
  Counter.useShared(['total'])
  // @ts-expect-error a room has a name
  useRoom()
  // @ts-expect-error props are an object
  shareHook((start: number) => start)
  return [
    <Counter.Provider start={1}>child</Counter.Provider>,
    <Toggle.Provider>child</Toggle.Provider>,
    <Optional.Provider start={1} />,
    // @ts-expect-error the hook needs `start`
    <Counter.Provider />,
  ]
}

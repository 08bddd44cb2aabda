import {
  byId,
  defineStore,
  insert,
  keys,
  merge,
  move,
  onCommit,
  remove,
  reset,
  resource,
  transaction,
  update,
  type ActionStatus,
  type FunState,
  type Readable,
} from 'funlens'
import { describe, expectTypeOf, it } from 'vitest'

interface Todo {
  readonly id: number
  text: string
}
type Json = string | number | boolean | null | Json[] | { [key: string]: Json }
declare const app: FunState<{
  todos: readonly Todo[]
  later?: Todo[]
  posts: { slug: string }[]
  names: string[]
  user: { name: string; age: number } | null
  scores: Record<string, number>
  seen: ReadonlyMap<symbol, Todo>
  pair: readonly [string, number]
  json: { root: Json }
}>

describe('edits', () => {
  it('take items and fields of the right type', () => {
    insert(app.prop('todos'), { id: 1, text: '' })
    insert(app.prop('later'), { id: 1, text: '' }, 0)
    move(app.prop('todos').focus(byId(1)), app.prop('later'))
    merge(app.prop('user'), { age: 36 })
    remove(app.at('todos.0'))
    reset(app.at('user.name'))
    onCommit(app.at('user.name'), () => {})
    // @ts-expect-error no text
    insert(app.prop('todos'), { id: 1 })
    // @ts-expect-error not a list
    insert(app.prop('scores'), 1)
    // @ts-expect-error a todo is no post
    move(app.at('todos.0'), app.prop('posts'))
    // @ts-expect-error no such field
    merge(app.prop('user'), { nmae: '' })
    // @ts-expect-error read-only
    reset(keys(app.prop('todos')))
  })

  it('draft readonly and recursive types', () => {
    update(app, (draft) => {
      draft.todos.push({ id: 1, text: '' })
      draft.todos[0]!.id = 2
      draft.pair[1] = 2
      draft.seen.clear()
      draft.json.root = [{ deep: [1, { deeper: null }] }]
    })
    const value: Json = null
    update(app.prop('json'), (draft) => void (draft.root = value as Json))
  })
})

describe('keys', () => {
  it('has the type of the ids', () => {
    expectTypeOf(keys(app.prop('todos')).get()).toEqualTypeOf<readonly number[]>()
    expectTypeOf(keys(app.prop('later')).get()).toEqualTypeOf<readonly number[]>()
    expectTypeOf(keys(app.prop('todos'), 'text').get()).toEqualTypeOf<readonly string[]>()
    expectTypeOf(keys(app.prop('posts'), 'slug').get()).toEqualTypeOf<readonly string[]>()
    expectTypeOf(keys(app.prop('scores')).get()).toEqualTypeOf<readonly string[]>()
    expectTypeOf(keys(app.prop('seen')).get()).toEqualTypeOf<readonly symbol[]>()
    // @ts-expect-error a post has no id
    keys(app.prop('posts'))
    // @ts-expect-error no such field
    keys(app.prop('todos'), 'slug')
  })
})

describe('defineStore', () => {
  const definition = defineStore({
    name: 'todos',
    state: () => ({ items: [] as Todo[], filter: '' }),
    computed: (state) => ({ size: () => state.prop('items').get().length }),
    actions: (state, { size }) => ({
      add(text: string) {
        insert(state.prop('items'), { id: size.get(), text })
        return size.get()
      },
      async load(page: number) {
        return this.add(String(page))
      },
    }),
    addons: (state) => ({ log: { filter: state.prop('filter'), dispose() {} } }),
  })

  it('infers everything', () => {
    const { state, computed, actions, addons } = definition.create({ filter: 'a' })
    expectTypeOf(state.prop('filter')).toEqualTypeOf<FunState<string>>()
    expectTypeOf(computed.size).toEqualTypeOf<Readable<number>>()
    expectTypeOf(actions.add).toEqualTypeOf<(text: string) => number>()
    expectTypeOf(actions.load(1)).toEqualTypeOf<Promise<number>>()
    expectTypeOf(actions.load.status).toEqualTypeOf<Readable<ActionStatus>>()
    expectTypeOf(addons.log.filter.get()).toEqualTypeOf<string>()
    // @ts-expect-error no such field
    definition.create({ fliter: '' })
  })

  it('needs nothing but a name and a state', () => {
    const { actions, state } = defineStore({ name: 'count', state: () => 0 }).create(1)
    expectTypeOf(state.get()).toEqualTypeOf<number>()
    // @ts-expect-error it has none
    actions.add()
  })
})

it('a generic list can be focused, keyed and edited', () => {
  function rename<T extends Todo>(list: FunState<T[]>, id: T['id'], row: T) {
    const found: T | undefined = list.focus(byId(id)).get()
    const ids: readonly T['id'][] = keys(list).get()
    list.focus(byId(id)).set(row)
    return [found, ids, list.focus(byId(id)).prop('text').get()?.trim()]
  }
  void rename
})

it('actions may be described by an interface, and addons may return nothing', () => {
  interface Actions {
    add(step: number): void
  }
  const { actions } = defineStore({
    name: 'n',
    state: () => 0,
    actions: (): Actions => ({ add() {} }),
    addons() {},
  }).create()
  expectTypeOf(actions.add).toEqualTypeOf<(step: number) => void>()
})

it('transaction and resource pass results through', () => {
  expectTypeOf(transaction(() => 1)).toEqualTypeOf<number>()
  expectTypeOf(resource(async () => 'a').value.get()).toEqualTypeOf<string | undefined>()
})

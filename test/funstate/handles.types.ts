import * as foreign from '@fun-land/accessor'
import {
  after,
  all,
  before,
  byId,
  comp,
  computed,
  entry,
  external,
  filter,
  funState,
  index,
  narrow,
  optional,
  orDefault,
  pick,
  prop,
  viewed,
  type Accessor,
  type FunState,
  type Readable,
} from 'funlens'
import { describe, expectTypeOf, it } from 'vitest'

interface Todo {
  id: number
  slug: string
  done: boolean
}
type Circle = { kind: 'circle'; radius: number }
type Shape = Circle | { kind: 'square'; side: number }
interface Tree {
  name: string
  children: Tree[]
  parent?: Tree
}
interface App {
  count: number
  readonly version: number
  nickname?: string
  user: { name: string; address?: { city: string } } | null
  todos: Todo[]
  frozen: readonly Todo[]
  later: Todo[] | undefined
  pair: [string, number]
  scores: Record<string, number>
  people: Record<string, Todo>
  sizes: Record<'s' | 'm', number>
  seen: Map<string, Date>
  shape: Shape
  tree: Tree
}
declare const app: FunState<App>

describe('prop', () => {
  it('gives the type of the property, readonly or optional', () => {
    expectTypeOf(app.prop('count')).toEqualTypeOf<FunState<number>>()
    expectTypeOf(app.prop('version')).toEqualTypeOf<FunState<number>>()
    expectTypeOf(app.prop('nickname')).toEqualTypeOf<FunState<string | undefined>>()
    const either = app.prop(Math.random() < 0.5 ? 'count' : 'nickname')
    expectTypeOf(either.get()).toEqualTypeOf<number | string | undefined>()
    // @ts-expect-error no such property
    app.prop('cuont')
    // @ts-expect-error a number has no parts
    app.prop('count').prop('toFixed')
    // @ts-expect-error a method of a list is no part of it
    app.prop('todos').prop('map')
  })

  it('reads undefined below a missing ancestor, but writes only the real type', () => {
    const name = app.prop('user').prop('name')
    expectTypeOf(name).toEqualTypeOf<FunState<string, undefined>>()
    expectTypeOf(name.get()).toEqualTypeOf<string | undefined>()
    name.mod((value) => value.trim())
    // @ts-expect-error a name is never undefined
    name.set(undefined)
    // @ts-expect-error it may be missing
    const sure: FunState<string> = name
    void sure
  })

  it('knows the positions of a tuple, and not those of a list', () => {
    expectTypeOf(app.prop('pair').prop(1)).toEqualTypeOf<FunState<number>>()
    expectTypeOf(app.prop('todos').prop(1)).toEqualTypeOf<FunState<Todo, undefined>>()
    expectTypeOf(app.prop('todos').prop('length').get()).toEqualTypeOf<number>()
  })

  it('knows that the key of a record may be absent', () => {
    expectTypeOf(app.prop('scores').prop('ada')).toEqualTypeOf<FunState<number | undefined>>()
    expectTypeOf(app.prop('scores').prop(String(1))).toEqualTypeOf<FunState<number | undefined>>()
    expectTypeOf(app.at('people.ada.done')).toEqualTypeOf<FunState<boolean, undefined>>()
    expectTypeOf(funState<Record<number, Todo>>({}).prop(1).get()).toEqualTypeOf<Todo | undefined>()
    expectTypeOf(app.prop('sizes').prop('m')).toEqualTypeOf<FunState<number>>()
  })

  it('offers only what every variant of a union has', () => {
    expectTypeOf(app.prop('shape').prop('kind').get()).toEqualTypeOf<'circle' | 'square'>()
    // @ts-expect-error a square has none
    app.prop('shape').prop('radius')
  })

  it('works in a generic component', () => {
    function field<T extends object, K extends keyof T>(
      form: FunState<T>,
      name: K,
    ): FunState<T[K]> {
      return form.prop(name)
    }
    function toggle<T extends Todo>(todo: FunState<T>, done: T['done']) {
      todo.prop('done').set(done)
    }
    const part = <K extends keyof App>(key: K): FunState<App[K]> => app.prop(key)
    void [field, toggle, part]
  })
})

describe('at', () => {
  it('follows a path through objects, lists and tuples', () => {
    expectTypeOf(app.at('user.address.city')).toEqualTypeOf<FunState<string, undefined>>()
    expectTypeOf(app.at('todos.0.done')).toEqualTypeOf<FunState<boolean, undefined>>()
    expectTypeOf(app.at('pair.0')).toEqualTypeOf<FunState<string>>()
    expectTypeOf(app.at('tree.name')).toEqualTypeOf<FunState<string>>()
  })

  it('goes as deep into a recursive type as the path does', () => {
    const name = app.at('tree.children.0.parent.children.1.children.2.parent.parent.name')
    expectTypeOf(name.get()).toEqualTypeOf<string | undefined>()
  })

  it('refuses a wrong path', () => {
    // @ts-expect-error misspelt
    app.at('user.adress.city')
    // @ts-expect-error past the end
    app.at('count.more')
    // @ts-expect-error not a position
    app.at('todos.first')
    // @ts-expect-error a pair has two
    app.at('pair.2')
    // @ts-expect-error unfinished
    app.at('user.')
  })
})

describe('focus', () => {
  it('infers the item of a list, readonly or missing', () => {
    type Row = FunState<Todo, undefined>
    expectTypeOf(app.prop('todos').focus(byId(7))).toEqualTypeOf<Row>()
    expectTypeOf(app.prop('frozen').focus(byId(7))).toEqualTypeOf<Row>()
    expectTypeOf(app.prop('later').focus(byId(7))).toEqualTypeOf<Row>()
    expectTypeOf(app.prop('todos').focus(byId('milk', 'slug'))).toEqualTypeOf<Row>()
    expectTypeOf(app.prop('todos').focus(index(0))).toEqualTypeOf<Row>()
    expectTypeOf(app.prop('todos').focus(all())).toEqualTypeOf<Row>()
    expectTypeOf(app.prop('todos').focus(before(1))).toEqualTypeOf<Row>()
    expectTypeOf(app.prop('frozen').focus(after(1))).toEqualTypeOf<Row>()
    expectTypeOf(app.prop('todos').focus(filter((todo) => todo.done))).toEqualTypeOf<Row>()
    // @ts-expect-error the ids are numbers
    app.prop('todos').focus(byId('7'))
    // @ts-expect-error no such field
    app.prop('todos').focus(byId('x', 'title'))
    // @ts-expect-error not a list
    app.prop('scores').focus(all())
  })

  it('gives the entry of a Map, which may be absent', () => {
    expectTypeOf(app.prop('seen').focus(entry('ada')).get()).toEqualTypeOf<Date | undefined>()
    // @ts-expect-error the keys are strings
    app.prop('seen').focus(entry(1))
  })

  it('shows whether a missing value is skipped or created', () => {
    const nickname = app.prop('nickname')
    expectTypeOf(nickname.focus(optional())).toEqualTypeOf<FunState<string, undefined>>()
    expectTypeOf(nickname.focus(orDefault(''))).toEqualTypeOf<FunState<string>>()
    const user = app.prop('user').focus(orDefault({ name: '' }))
    expectTypeOf(user.prop('name')).toEqualTypeOf<FunState<string>>()
    expectTypeOf(nickname.focus(orDefault<string>('')).get()).toEqualTypeOf<string>()
    // @ts-expect-error not a user
    app.prop('user').focus(orDefault(1))
  })

  it('narrows a union to one variant', () => {
    const circle = app.prop('shape').focus(narrow((shape) => shape.kind === 'circle'))
    expectTypeOf(circle).toEqualTypeOf<FunState<Circle, undefined>>()
  })

  it('picks, views and composes', () => {
    expectTypeOf(app.focus(prop('count'))).toEqualTypeOf<FunState<number>>()
    expectTypeOf(app.focus(pick(['count'])).get()).toEqualTypeOf<Pick<App, 'count'>>()
    const text = app.prop('count').focus(viewed((count) => count.toFixed(), Number))
    expectTypeOf(text).toEqualTypeOf<FunState<string>>()
    expectTypeOf(app.focus(comp(prop('tree'), prop('name')))).toEqualTypeOf<FunState<string>>()
    expectTypeOf(app.query(comp(prop('todos'), all(), prop('done')))).toEqualTypeOf<boolean[]>()
    const done = app.prop('todos').focus(comp(all(), prop('done')))
    expectTypeOf(done).toEqualTypeOf<FunState<boolean, undefined>>()
    // @ts-expect-error no such property
    app.focus(comp(prop('tree'), prop('nmae')))
  })

  it('takes any object of the right shape', () => {
    const count = app.focus(foreign.prop<App>()('count'))
    expectTypeOf(count).toEqualTypeOf<FunState<number, undefined>>()
    expectTypeOf(app.prop('todos').query(foreign.all())).toEqualTypeOf<Todo[]>()
    // @ts-expect-error a foreign accessor is not ready for undefined
    app.prop('later').focus(foreign.all<Todo>())
  })

  it('has accessors that work on plain data', () => {
    const todos: Todo[] = []
    expectTypeOf(byId<Todo>(7).query(todos)).toEqualTypeOf<Todo[]>()
    expectTypeOf(all<Todo>().mod((todo) => todo)(todos)).toEqualTypeOf<Todo[]>()
    const done = comp(all<Todo>(), prop('done'))
    const size: Accessor<string, number> = viewed((text) => text.length, String)
    expectTypeOf(size.query('')).toEqualTypeOf<number[]>()
    expectTypeOf(done.query(todos)).toEqualTypeOf<boolean[]>()
  })
})

describe('Readable', () => {
  it('is what a computed or external value is, and stays so when focused', () => {
    const copy = computed(() => app.get())
    expectTypeOf(copy.at('user.name')).toEqualTypeOf<Readable<string | undefined>>()
    expectTypeOf(copy.prop('todos').focus(byId(1))).toEqualTypeOf<Readable<Todo | undefined>>()
    const size = external(
      () => ({ width: 1 }),
      () => () => {},
    )
    expectTypeOf(size.prop('width')).toEqualTypeOf<Readable<number>>()
    // @ts-expect-error read-only
    copy.prop('count').set(1)
  })

  it('accepts any FunState of a narrower type, where a FunState does not', () => {
    const mode = funState<'dark' | 'light'>('dark')
    const readable: Readable<string> = mode
    // @ts-expect-error it could then be set to any string
    const writable: FunState<string> = mode
    void [readable, writable]
  })

  it('widens a literal initial value', () => {
    expectTypeOf(funState(0)).toEqualTypeOf<FunState<number>>()
  })
})

import { byId, defineStore, funState, insert, intercept, pick, remove, transaction } from 'funlens'
import { origins, undoable, validate } from 'funlens/addons'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'

const row = (id: number, text = '') => ({ id, text, done: false })
const remotely = (write: () => void) => transaction(write, undefined, origins.remote)

function setUp(options?: Parameters<typeof undoable>[1]) {
  const app = funState({ title: '', size: 1, rows: [row(1), row(2)] })
  const history = undoable(app, options)
  return { app, history, title: app.prop('title'), rows: app.prop('rows') }
}

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

it('undoes and redoes each write, and says when it can', () => {
  const { app, rows, history } = setUp()
  const start = app.get()
  const seen = []
  history.canUndo.subscribe((can) => seen.push(`undo ${can}`))
  history.canRedo.subscribe((can) => seen.push(`redo ${can}`))
  remove(rows.focus(byId(1)))
  const end = app.get()
  expect([history.undo(), app.get(), history.undo()]).toEqual([true, start, false])
  expect([history.redo(), app.get(), history.redo()]).toEqual([true, end, false])
  expect(seen.toSorted()).toEqual([
    'redo false',
    'redo true',
    'undo false',
    'undo true',
    'undo true',
  ])
})

it('makes one labelled step of an action', () => {
  const { state, actions, addons } = defineStore({
    name: 'list',
    state: () => ({ rows: [row(1)], count: 1 }),
    actions: (state) => ({
      add() {
        insert(state.prop('rows'), row(2))
        state.prop('count').set(2)
      },
    }),
    addons: (state) => ({ history: undoable(state) }),
  }).create()
  actions.add()
  expect(addons.history.past.get().map(({ label }) => label)).toEqual(['list/add'])
  addons.history.undo()
  expect(state.get()).toEqual({ rows: [row(1)], count: 1 })
})

it('forgets what was undone at the next write', () => {
  const { app, title, history } = setUp()
  title.set('a')
  history.undo()
  app.prop('size').set(2)
  expect([history.canRedo.get(), history.redo(), history.past.get().length]).toEqual([
    false,
    false,
    1,
  ])
})

describe('typing', () => {
  it('leaves "A" after typing "A", pausing, typing "BCDE" and undoing', () => {
    const { title, history } = setUp()
    title.set('A')
    vi.advanceTimersByTime(600)
    for (const letter of 'BCDE') {
      title.mod((text) => text + letter)
      vi.advanceTimersByTime(300)
    }
    history.undo()
    expect(title.get()).toBe('A')
    history.redo()
    expect(title.get()).toBe('ABCDE')
  })

  it('is grouped through an action too, but other quick actions are a step each', () => {
    const { app, title, history } = setUp()
    for (const text of ['a', 'ab', 'a😀b']) transaction(() => title.set(text), 'type')
    for (const text of ['open', 'done']) transaction(() => title.set(text), 'type')
    for (const size of [2, 3]) transaction(() => app.prop('size').set(size), 'grow')
    expect(history.past.get()).toHaveLength(5)
  })

  it('does not group two places, two toggles, or anything when groupMs is 0', () => {
    const { rows, history } = setUp()
    for (const id of [1, 2]) rows.focus(byId(id)).prop('text').set('x')
    for (const done of [true, false]) rows.at('0.done').set(done)
    expect(history.past.get()).toHaveLength(4)
    const never = setUp({ groupMs: 0 })
    for (const text of ['a', 'ab']) never.title.set(text)
    expect(never.history.past.get()).toHaveLength(2)
  })

  it('leaves no step when it ends where it began, and starts anew after an undo', () => {
    const { app, title, history } = setUp()
    app.prop('size').set(2)
    for (const text of ['a', '']) title.set(text)
    expect(history.past.get()).toHaveLength(1)
    title.set('b')
    history.undo()
    history.redo()
    title.set('bc')
    history.undo()
    expect(title.get()).toBe('b')
  })
})

it('keeps at most `limit` steps, which hold changes and no copy of the state', () => {
  const rows = funState(Array.from({ length: 10_000 }, (_, id) => row(id)))
  const history = undoable(rows, { limit: 3 })
  for (let id = 0; id < 5; id++) remove(rows.focus(byId(id)))
  expect(JSON.stringify(history.past.get()).length).toBeLessThan(600)
  while (history.undo());
  expect([rows.get().length, rows.get()[0].id]).toEqual([9998, 2])
})

describe('with writes from elsewhere', () => {
  it.each([origins.remote, origins.load, origins.devtools])('makes no step of %s', (origin) => {
    const { title, history } = setUp()
    transaction(() => title.set('theirs'), undefined, origin)
    expect(history.canUndo.get()).toBe(false)
  })

  it('finds its row after another was inserted above it', () => {
    const { rows, history } = setUp()
    rows.focus(byId(2)).prop('text').set('mine')
    remotely(() => insert(rows, row(3, 'theirs'), 0))
    history.undo()
    expect(rows.get()).toEqual([row(3, 'theirs'), row(1), row(2)])
  })

  it('keeps a later write to the same place, and undoes the step before', () => {
    const { app, title, history } = setUp()
    app.prop('size').set(2)
    title.set('mine')
    remotely(() => title.set('theirs'))
    history.undo()
    expect(app.get()).toMatchObject({ title: 'theirs', size: 1 })
    while (history.redo());
    expect(app.get()).toMatchObject({ title: 'theirs', size: 2 })
  })

  it('redoes an insert with the edits that others made to the row', () => {
    const { rows, history } = setUp()
    insert(rows, row(3))
    remotely(() => rows.focus(byId(3)).prop('text').set('theirs'))
    history.undo()
    history.redo()
    expect(rows.get()[2]).toEqual(row(3, 'theirs'))
  })
})

it('works on a row, and on a view, and leaves the rest alone', () => {
  const { app, rows } = setUp()
  const ofRow = undoable(rows.focus(byId(2)))
  const ofView = undoable(app.focus(pick(['size'])))
  transaction(() => {
    rows.set([row(2, 'moved')])
    app.prop('size').set(5)
    app.prop('title').set('kept')
  })
  ofRow.undo()
  ofView.undo()
  expect(app.get()).toEqual({ title: 'kept', size: 1, rows: [row(2)] })
})

it('keeps the step when the undo is refused, or its transaction fails', () => {
  const { title, history } = setUp()
  title.set('a')
  const check = validate(title, (text) => text !== '')
  expect(history.undo).toThrow('Invalid')
  check.dispose()
  const failing = () => {
    history.undo()
    throw new Error('late')
  }
  expect(() => transaction(failing)).toThrow('late')
  expect([title.get(), history.canUndo.get(), history.canRedo.get()]).toEqual(['a', true, false])
})

it('takes back an amendment with the write that caused it', () => {
  const { app, history } = setUp()
  intercept(app.prop('size'), () => app.prop('size').mod((size) => Math.min(size, 11)))
  app.prop('size').set(20)
  history.undo()
  expect(app.get().size).toBe(1)
})

it('clears with the transaction that asks: its writes too, and nothing if it fails', () => {
  const { title, history } = setUp()
  title.set('draft')
  const open = (text: string) =>
    transaction(() => {
      title.set(text)
      history.clear()
      if (!text) throw new Error('empty')
    })
  expect(() => open('')).toThrow('empty')
  expect(history.canUndo.get()).toBe(true)
  open('another file')
  expect([history.undo(), title.get()]).toEqual([false, 'another file'])
})

it('forgets everything on clear, and records nothing after dispose', () => {
  const { title, history } = setUp()
  title.set('a')
  history.clear()
  expect([history.undo(), title.get()]).toEqual([false, 'a'])
  history.dispose()
  title.set('b')
  expect(history.past.get()).toEqual([])
})

it('refuses a limit that keeps nothing', () => {
  expect(() => setUp({ limit: 0 })).toThrow('limit is a number from 1 up, not 0')
})

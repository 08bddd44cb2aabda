import { byId, defineStore, funState, insert, transaction } from 'funlens'
import { devtools, undoable, validate } from 'funlens/addons'
import { afterEach, expect, it, vi } from 'vitest'
import { installExtension } from './support/extension.js'

afterEach(() => void vi.unstubAllGlobals())

function setUp(options?: Parameters<typeof devtools>[1]) {
  const monitor = installExtension()
  const app = funState({ count: 0, rows: [{ id: 7, done: false }] })
  devtools(app, options)
  return { monitor, app, count: app.prop('count') }
}

it('does nothing without the extension', () => {
  const count = funState(0)
  const { dispose } = devtools(count)
  count.set(1)
  dispose()
  expect(count.get()).toBe(1)
})

it('names each commit by its label, or else by what it changed', () => {
  const { monitor, app, count } = setUp({ name: 'app' })
  transaction(() => count.set(1), 'counter/add')
  app.prop('rows').focus(byId(7)).prop('done').set(true)
  expect(monitor.options).toMatchObject({ name: 'app', maxAge: 50 })
  expect(monitor.actions).toMatchObject([
    { type: '@@INIT' },
    { type: 'counter/add', origin: 'local', changes: [{ path: 'state.count', value: 1 }] },
    { type: 'set state.rows[id=7].done' },
  ])
  expect(monitor.states.at(-1)).toEqual(app.get())
})

it.each(['JUMP_TO_STATE', 'JUMP_TO_ACTION'])('travels on %s without recording it', (type) => {
  const { monitor, app, count } = setUp()
  const history = undoable(app, { groupMs: 0 })
  const rows = app.get().rows
  for (const value of [1, 2]) count.set(value)
  monitor.dispatch(type, 1)
  expect([count.get(), monitor.states.length, history.past.get().length]).toEqual([1, 3, 2])
  expect(app.get().rows).toBe(rows)
})

it('commits, rolls back to the commit, and resets to the beginning', () => {
  const { monitor, count } = setUp()
  count.set(1)
  monitor.dispatch('COMMIT')
  count.set(2)
  monitor.dispatch('ROLLBACK', 0)
  expect([count.get(), monitor.states]).toMatchObject([1, [{ count: 1 }]])
  monitor.dispatch('RESET')
  expect([count.get(), monitor.states]).toMatchObject([0, [{ count: 0 }]])
})

it('brings back Map, Set and Date, and the very functions and instances', () => {
  const monitor = installExtension()
  const first = { map: new Map([[1, new Set([new Date(5)])]]), run() {}, money: new (class {})() }
  const state = funState<unknown>(first)
  devtools(state)
  state.set(null)
  monitor.dispatch('JUMP_TO_STATE', 0)
  expect(state.get()).toEqual(first)
  expect((state.get() as typeof first).money).toBe(first.money)
})

it('holds an instance only while the monitor has a state with it', async () => {
  const monitor = installExtension()
  const state = funState<unknown>(0)
  devtools(state, { limit: 3 })
  state.set(new (class {})())
  const instance = new WeakRef(state.get() as object)
  for (const count of [1, 2]) state.set(count)
  monitor.dispatch('JUMP_TO_STATE', 0)
  expect(state.get() === instance.deref()).toBe(true)
  for (let count = 3; count < 9; count++) state.set(count)
  await new Promise((resolve) => setTimeout(resolve))
  gc()
  expect(instance.deref()).toBeUndefined()
})

it('imports a history that another page exported', () => {
  const exporter = installExtension()
  const [there, here] = [funState(new Set([1])), funState(new Set<number>())]
  devtools(there)
  there.set(new Set([1, 2]))
  const monitor = installExtension()
  devtools(here)
  monitor.import(exporter.export())
  expect([here.get(), monitor.states]).toEqual([new Set([1, 2]), exporter.states])
})

it('tells the monitor when it cannot travel, and changes nothing', () => {
  const { monitor, count } = setUp()
  count.set(1)
  validate(count, (value) => value > 0 || 'Too small')
  monitor.dispatch('ROLLBACK', 0)
  monitor.import('{}')
  expect([count.get(), monitor.states.length]).toEqual([1, 2])
  expect(monitor.errors).toEqual([
    expect.stringContaining('Too small'),
    expect.stringContaining('no states'),
  ])
})

it('sends nothing while recording is paused', () => {
  const { monitor, app } = setUp()
  monitor.pause(true)
  insert(app.prop('rows'), { id: 8, done: false })
  monitor.pause(false)
  app.prop('count').set(1)
  expect(monitor.actions.map(({ type }) => type)).toEqual(['@@INIT', 'set state.count'])
})

it('is connected only while its store runs', () => {
  const monitor = installExtension()
  const { store, start } = defineStore({
    name: 'count',
    state: () => 0,
    addons: (state) => ({ devtools: devtools(state) }),
  }).prepare()
  expect(monitor.listeners).toHaveLength(0)
  start()()
  const stop = start()
  store.state.set(1)
  expect([monitor.listeners.length, monitor.states]).toEqual([1, [0, 1]])
  stop()
  store.state.set(2)
  expect([monitor.listeners.length, monitor.states]).toEqual([0, [0, 1]])
})

it('is one instance however often its store starts or is made anew, and two for two at once', () => {
  const monitor = installExtension()
  const definition = defineStore({
    name: 'count',
    state: () => 0,
    addons: (state) => ({ devtools: devtools(state, { name: 'count' }) }),
  })
  const { store, start } = definition.prepare()
  start()()
  start()
  store.dispose()
  const next = definition.create()
  next.state.set(1)
  monitor.dispatch('JUMP_TO_STATE', 0)
  expect([monitor.instances, next.state.get()]).toEqual([1, 0])
  definition.create()
  expect(monitor.instances).toBe(2)
})

it('asks for the feature that shows the Jump buttons, and says that it cannot skip', () => {
  const { monitor, count } = setUp()
  count.set(1)
  monitor.dispatch('TOGGLE_ACTION')
  expect(monitor.options.features).toMatchObject({ jump: true, skip: true })
  expect([count.get(), monitor.errors]).toEqual([1, [expect.stringContaining('cannot skip')]])
})

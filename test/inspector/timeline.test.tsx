// @vitest-environment jsdom
import { batch, byId, defineStore, effect, funState, insert, remove, transaction } from 'funlens'
import { createEvents } from 'funlens/events'
import { For, useValue } from 'funlens/react'
import { expect, it, vi } from 'vitest'
import { collect } from '../funstate/support/collect.js'
import { manyRows, rows } from '../funstate/support/spies.js'
import { mount, panel } from './page.js'
import { useEffect } from 'react'

async function inspect(initial, app?) {
  const state = funState(initial)
  await mount(app?.(state), { watch: { app: state } })
  return state
}

it('lists commits and events in order, with label and origin, from the first effect on', async () => {
  const [bus, other] = [createEvents(), createEvents()]
  const { state, actions } = defineStore({
    name: 'todos',
    state: () => ({ items: [], isReady: false }),
    actions: (state) => ({
      add(id) {
        insert(state.prop('items'), { id })
        bus.emit('added', { id })
      },
    }),
  }).shared
  const App = () => void useEffect(() => state.prop('isReady').set(true), [])
  await mount(<App />, { watch: { main: bus } })
  actions.add(1)
  transaction(() => state.prop('items').set([]), 'push', 'remote')
  other.on('mayLeave', () => true)
  expect(await other.ask('mayLeave')).toEqual([true])
  expect(panel.entries()).toEqual(['set todos.isReady', 'todos/add', 'added', 'push', 'mayLeave'])
  expect(panel.entries('.origin')).toEqual(['local', 'local', 'main.emit', 'remote', 'bus.ask'])
  panel.type('Filter by label or origin', 'EMIT')
  expect([panel.entries(), panel.rows()]).toEqual([['added'], ['payload', ' id 1']])
})

it('shows each change as before and after, across stores, however it was written', async () => {
  const [a, b] = [
    funState({ rows: rows(1, 2), tags: new Map() }),
    funState({ user: { name: 'Ada', age: 1 } }),
  ]
  await mount(null, { watch: { a, b } })
  transaction(() => {
    a.prop('rows').focus(byId(2)).prop('id').set(3)
    remove(a.prop('rows').focus(byId(1)))
    a.prop('tags').set(new Map([['x y', 1]]))
    b.set({ user: { name: 'Grace', age: 1 } })
  }, 'all')
  expect(panel.entries()).toEqual(['all'])
  expect(panel.changes()).toEqual([
    'a.rows[1].id | 2 | 3',
    'a.rows[0] | { id: 1, done: false } | ',
    'a.tags["x y"] |  | 1',
    'b.user.name | "Ada" | "Grace"',
  ])
})

it('leaves out what was rolled back', async () => {
  const state = await inspect({ a: 0, b: 0 })
  const fail = () =>
    expect(() =>
      transaction(() => {
        state.prop('b').set(1)
        throw new Error('no')
      }),
    ).toThrow('no')
  fail()
  transaction(() => (state.prop('a').set(1), fail()), 'partly')
  expect([panel.entries(), panel.changes()]).toEqual([['partly'], ['app.a | 0 | 1']])
})

it('counts the subscribers that each commit woke, and not those that it only might have', async () => {
  const Sign = ({ state }) => useValue(() => Math.sign(state.prop('n').get()))
  const state = await inspect({ n: 1, copy: 1, rows: manyRows(50) }, (state) => (
    <>
      <Sign state={state} />
      <For each={state.prop('rows')}>{() => null}</For>
    </>
  ))
  effect(() => state.prop('copy').set(state.prop('n').get()))
  state.prop('n').subscribe(() => {})
  for (let i = 0; i < 4; i++) state.prop('copy').subscribe(() => {})
  state.prop('n').set(2)
  state.prop('n').set(-2)
  batch(() => [1, 2, 3, 4, 5].forEach((id) => state.at(`rows.${id}.done`).set(true)))
  expect(panel.entries().at(-1)).toBe('set app.rows[1].done, and 4 more writes')
  expect(panel.entries('.watched')).toEqual(['2', '4', '3', '4', '5'])
})

it("times a commit from its action's start to its last subscriber's end", async () => {
  const state = await inspect(0)
  let time = 0
  vi.spyOn(performance, 'now').mockImplementation(() => time)
  state.subscribe(() => (time += 20))
  transaction(() => state.set((time += 5)))
  const bus = createEvents()
  bus.on('slow', () => (time += 3))
  bus.emit('slow')
  expect([panel.entries('.took'), panel.entries('.slow')]).toEqual([['25 ms', '3.0 ms'], ['25 ms']])
})

it('keeps the latest 500 entries', async () => {
  const state = await inspect(0)
  for (let n = 1; n <= 2000; n++) transaction(() => state.set(n), `${n}`)
  const entries = panel.entries()
  expect([entries.length, entries[0]]).toEqual([500, '1501'])
  panel.click('Clear')
  expect(panel.entries()).toEqual([])
})

it('keeps fewer when they hold large values, and lets go of the rest', async () => {
  const state = await inspect({ data: { list: [] } })
  const references = Array.from({ length: 30 }, () => {
    const list = Array(100_000)
    state.set({ data: { list } })
    return new WeakRef(list)
  })
  await collect()
  expect(references.filter((reference) => reference.deref())).toHaveLength(10)
})

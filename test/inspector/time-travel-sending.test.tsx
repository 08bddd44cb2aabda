// @vitest-environment jsdom
import { defineStore, effect, funState, insert, latestOnly, onCommit, resource } from 'funlens'
import { persist, syncTabs, undoable } from 'funlens/addons'
import { createEvents } from 'funlens/events'
import { useValue, Value } from 'funlens/react'
import { connectStore, exposeStore } from 'funlens/worker'
import { bindYjs } from 'funlens/yjs'
import { useEffect } from 'react'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import * as Y from 'yjs'
import { mount, nextTask, panel } from './page.js'

/** A page that shows `state` as JSON, and has recorded `writes`. */
async function recorded(state, ...writes) {
  const page = await mount(<Value of={state}>{JSON.stringify}</Value>, { watch: { state } })
  for (const value of writes) state.set(value)
  panel.refresh()
  return page
}

describe('stepping back saves and sends nothing', () => {
  it('no listener, effect or undo history hears of it', async () => {
    const state = funState(0)
    const history = undoable(state, { groupMs: 0 })
    const { text } = await recorded(state, 1, 2)
    const heard = vi.fn()
    onCommit(state, heard)
    state.subscribe(heard)
    effect(() => void (state.get() === 2 || heard()))
    panel.stepBack(2)
    expect([text(), state.get(), history.past.get().length]).toEqual(['0', 2, 2])
    panel.click('Now')
    expect([text(), heard.mock.calls]).toEqual(['2', []])
  })

  it('a save that was pending stores the present', async () => {
    const state = funState(0)
    const saved = persist(state, { key: 'n', delayMs: 1e9 })
    onTestFinished(saved.dispose)
    const { text } = await recorded(state, 1, 2)
    const setItem = vi.spyOn(Storage.prototype, 'setItem')
    panel.stepBack()
    await saved.flush()
    panel.stepBack()
    await saved.flush()
    const states = setItem.mock.calls
      .filter(([key]) => key === 'n')
      .map(([, text]) => JSON.parse(text).state)
    expect([text(), states]).toEqual(['0', [2]])
  })

  it('another tab hears nothing, and what it writes meanwhile is kept', async () => {
    const [here, there] = [funState([]), funState([])]
    for (const state of [here, there]) onTestFinished(syncTabs(state, 'list').dispose)
    const { text } = await recorded(here, ['a'], ['a', 'b'])
    await expect.poll(there.get).toEqual(['a', 'b'])
    const post = vi.spyOn(BroadcastChannel.prototype, 'postMessage')
    panel.stepBack(2)
    await nextTask()
    expect(post).not.toHaveBeenCalled()
    insert(there, 'c')
    await expect.poll(here.get).toEqual(['a', 'b', 'c'])
    expect([text(), panel.entries('.origin').at(-1)]).toEqual(['[]', 'remote'])
    panel.click('Now')
    expect(text()).toBe('["a","b","c"]')
  })

  it('a Yjs document is not updated, and its updates are kept', async () => {
    const doc = new Y.Doc()
    const state = funState({ a: 0, b: 0 })
    bindYjs(state, doc.getMap())
    const { text } = await recorded(state, { a: 1, b: 0 })
    const updated = vi.fn()
    doc.on('update', updated)
    panel.stepBack()
    expect(updated).not.toHaveBeenCalled()
    doc.getMap().set('b', 2)
    expect(text()).toBe('{"a":0,"b":0}')
    panel.click('Now')
    expect([text(), updated.mock.calls.length]).toEqual(['{"a":1,"b":2}', 1])
  })

  it("a worker is told nothing, and its mirror takes the worker's commits", async () => {
    const { port1, port2 } = new MessageChannel()
    onTestFinished(() => port1.close())
    const definition = defineStore({
      name: 'jobs',
      state: () => 0,
      actions: (state) => ({ add: () => state.mod((n) => n + 1) }),
    })
    exposeStore(definition, port1)
    const remote = await connectStore(port2)
    const { text } = await mount(<Value of={remote.state} />, { watch: { remote } })
    await remote.actions.add()
    const posts = [port1, port2].map((port) => vi.spyOn(port, 'postMessage'))
    panel.refresh()
    panel.stepBack()
    expect([text(), posts.flatMap(({ mock }) => mock.calls)]).toEqual(['0', []])
    await remote.actions.add()
    panel.click('Now')
    expect(text()).toBe('2')
  })

  it("what React's effects would write, emit or start is dropped, there and back", async () => {
    const bus = createEvents()
    const sent = vi.fn()
    const { state, actions } = defineStore({
      name: 'mail',
      state: () => ({ to: 'a', draft: '' }),
      actions: (state) => ({
        save: async (to) => void sent(to),
        find: latestOnly(state, () => async (to) => void sent(to)),
      }),
    }).shared
    bus.on('*', sent)
    function App() {
      const to = useValue(state.prop('to'))
      useEffect(() => {
        state.prop('draft').set('')
        bus.emit('opened', to)
        void bus.ask('mayOpen', to)
        void actions.save(to)
        void actions.find(to)
      }, [to])
      return to
    }
    const { text } = await mount(<App />)
    state.prop('to').set('b')
    await nextTask()
    state.prop('draft').set('Dear b')
    sent.mockClear()
    panel.refresh()
    panel.stepBack(2)
    expect(text()).toBe('a')
    panel.click('Now')
    await nextTask()
    expect([text(), state.get().draft, sent.mock.calls]).toEqual(['b', 'Dear b', []])
    state.prop('to').set('c')
    await nextTask()
    expect([state.get().draft, sent.mock.calls.length]).toEqual(['', 4])
  })

  it('a resource neither loads again nor is aborted', async () => {
    const id = funState(1)
    const signals = []
    const user = resource((signal) => (id.get(), signals.push(signal), new Promise(() => {})))
    const App = () => useValue(() => `${id.get()} ${user.status.get()}`)
    const { text } = await mount(<App />, { watch: { id } })
    id.set(2)
    const started = signals.length
    panel.refresh()
    panel.stepBack()
    expect(text()).toBe('1 pending')
    panel.click('Now')
    expect([signals.length, signals.at(-1).aborted]).toEqual([started, false])
  })
})

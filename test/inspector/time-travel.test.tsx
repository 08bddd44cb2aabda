// @vitest-environment jsdom
import fc from 'fast-check'
import { byId, computed, defineStore, effect, entry, external, funState, insert } from 'funlens'
import { latestOnly, move, onCommit, optimistic, remove, resource, transaction } from 'funlens'
import { persist, syncTabs, undoable } from 'funlens/addons'
import { createEvents } from 'funlens/events'
import { createForm } from 'funlens/forms'
import { useField } from 'funlens/forms/react'
import { count, groupBy, sortBy, where } from 'funlens/lists'
import { bindValue, For, shareHook, Show, StoreProvider, Value } from 'funlens/react'
import { useFunState, useStore, useValue } from 'funlens/react'
import { connectStore, exposeStore } from 'funlens/worker'
import { bindYjs } from 'funlens/yjs'
import { memo, useEffect, useState } from 'react'
import { flushSync } from 'react-dom'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import * as Y from 'yjs'
import { host, mount, nextTask, panel } from './page.js'

/** A page that shows `state` as JSON, and has recorded `writes`. */
async function recorded(state, ...writes) {
  const page = await mount(<Value of={state}>{JSON.stringify}</Value>, { watch: { state } })
  for (const value of writes) state.set(value)
  panel.refresh()
  return page
}

it('every moment shows as it did, through every hook, whatever was written', async () => {
  const start = { rows: [], record: {}, map: new Map(), user: null, least: 0 }
  const state = funState(start)
  const list = state.prop('rows')
  const big = sortBy(
    where(list, (row) => row.n >= state.prop('least').get()),
    (row) => row.n,
  )
  const [bigCount, groups] = [count(big), groupBy(list, (row) => row.n % 2)]
  const total = computed(() => list.get().reduce((sum, { n }) => sum + n, 0))
  const Leaf = memo(({ n }) => `${n.get()} `)
  const Own = ({ row }) => `${useFunState(row.prop('n')).get()}'${useValue(row.prop('id'))} `
  const row = (row) => <Leaf n={row.prop('n')} />
  const entryOf = (value, key) => `${key}=${value.get()} `
  const { Provider, useShared } = shareHook(() => ({ total: useValue(total) }))
  const Summary = () =>
    `${useShared().total} ${useValue(bigCount)} ${useFunState(state).at('user.name').get()}`
  const { text } = await mount(
    <Provider>
      <For each={list}>{(row) => <Own row={row} />}</For>|<For each={big}>{row}</For>|
      <For each={groups}>
        {(group, key) => (
          <>
            {key}: <For each={group}>{row}</For>
          </>
        )}
      </For>
      |<For each={state.prop('record')}>{entryOf}</For>|
      <For each={state.prop('map')}>{entryOf}</For>|
      <Show when={state.prop('user')}>{(user) => user.get().name}</Show>|<Summary />
    </Provider>,
    { watch: { state } },
  )

  let lastId = 0
  const some = (n) => list.focus(byId(list.get()[n % list.get().length]?.id))
  const ifAny = (write) => (n) => list.get().length && write(n)
  const writes = [
    (n) => insert(list, { id: ++lastId, n }, n % (list.get().length + 1)),
    (n) => insert(list, { id: ++lastId, n }),
    ifAny((n) => remove(some(n))),
    ifAny((n) =>
      some(n)
        .prop('n')
        .mod((m) => m + 1),
    ),
    ifAny((n) => some(n).prop('id').set(++lastId)),
    ifAny((n) => move(some(n), list, 0)),
    () => list.mod((rows) => [...rows].reverse()),
    (n) =>
      state
        .prop('record')
        .prop(`k${n % 4}`)
        .set(n),
    (n) => remove(state.prop('record').prop(`k${n % 4}`)),
    (n) =>
      state
        .prop('map')
        .focus(entry(n % 4))
        .set(n),
    (n) => remove(state.prop('map').focus(entry(n % 4))),
    (n) => state.prop('user').set(n % 3 ? { name: `u${n}` } : null),
    (n) => state.mod((all) => ({ ...all, least: n })),
    (n) => optimistic(() => insert(list, { id: ++lastId, n }, 0))(),
    (n) => expect(() => transaction(() => (writes[0](n), writes[8](n), n.fail()))).toThrow(),
  ]
  const commit = fc.array(fc.tuple(fc.nat(writes.length - 1), fc.nat(7)), {
    minLength: 1,
    maxLength: 4,
  })
  const property = fc.asyncProperty(
    fc.array(commit, { minLength: 8, maxLength: 14 }),
    async (commits) => {
      state.set(start)
      panel.click('Timeline')
      panel.click('Clear')
      panel.click('Watchers')
      const texts = [text()]
      for (const [at, commit] of commits.entries()) {
        transaction(() => {
          state.prop('serial').set(at)
          for (const [write, n] of commit) writes[write](n)
        })
        texts.push(text())
      }
      panel.refresh()
      const present = state.get()
      const back = commits.map(() => (panel.stepBack(), text())).reverse()
      const forward = commits.map(() => (panel.click('Step forward'), text()))
      expect([back, forward]).toEqual([texts.slice(0, -1), texts.slice(1)])
      expect(state.get()).toBe(present)
    },
  )
  await fc.assert(property, {
    endOnFailure: true,
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 6),
  })
})

it('the tree shows the past too, with its computed values, and cannot be edited there', async () => {
  const store = defineStore({
    name: 'a',
    state: () => 1,
    computed: (state) => ({ double: () => state.get() * 2 }),
  }).shared
  await mount(<Value of={store.computed.double} />)
  store.state.set(2)
  panel.refresh()
  panel.stepBack()
  expect([panel.rows(), panel.all('[data-edit]')]).toEqual([
    ['state 1', 'computed', ' double 2'],
    [],
  ])
})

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

describe('nothing is lost while the past is shown', () => {
  it('the app reads and writes the present, even through the handle of a render', async () => {
    const state = funState(0)
    let tick
    function App() {
      const n = useFunState(state)
      useEffect(() => void (tick = () => n.set(n.get() + 1)))
      return n.get()
    }
    const { text } = await mount(<App />, { watch: { state } })
    state.set(10)
    panel.refresh()
    panel.stepBack()
    await nextTask()
    tick()
    tick()
    expect([text(), state.get(), panel.entries().length]).toEqual(['0', 12, 3])
    panel.click('Step forward')
    expect(text()).toBe('10')
    panel.click('Now')
    expect(text()).toBe('12')
  })

  it("the timer of an effect that ran for the past does not write the past's value", async () => {
    const [text, saved] = [funState('a'), funState('a')]
    function App() {
      const value = useValue(text)
      useEffect(() => {
        const timer = setTimeout(() => saved.set(value))
        return () => clearTimeout(timer)
      }, [value])
      return value
    }
    const { setTimeout: original } = globalThis
    await mount(<App />, { watch: { text, saved } })
    flushSync(() => text.set('b'))
    await nextTask()
    flushSync(() => text.set('c'))
    panel.refresh()
    panel.stepBack(3)
    await nextTask()
    expect([saved.get(), setTimeout]).toEqual(['b', original])
    panel.click('Now')
    await nextTask()
    expect(saved.get()).toBe('c')
  })

  it('a write of the present renders nothing of the past, and what has no history stays live', async () => {
    const [list, local] = [funState([1]), funState('a')]
    let [outside, changed] = ['x', () => {}]
    const source = external(
      () => outside,
      (onChange) => ((changed = onChange), () => {}),
    )
    const copy = computed(() => [...list.get(), local.get(), source.get()])
    const rendered = vi.fn((value) => value.join(''))
    const { text } = await mount(<Value of={copy}>{rendered}</Value>, { watch: { list } })
    insert(list, 2)
    panel.refresh()
    panel.stepBack()
    rendered.mockClear()
    insert(list, 3)
    expect([text(), rendered.mock.calls]).toEqual(['1ax', []])
    local.set('b')
    outside = 'y'
    changed()
    expect(text()).toBe('1by')
  })

  it("a provider that the past does not have comes back with its store and that store's history", async () => {
    const isOpen = funState(false)
    const editor = defineStore({ name: 'editor', state: () => ({ id: 0, text: '' }) })
    const stores = {}
    function Text({ id }) {
      const { state } = useStore(editor)
      useEffect(() => void (stores[id] = state))
      return `${id}:${useValue(state.prop('text'))} `
    }
    const { text } = await mount(
      <Show when={isOpen}>
        {[1, 2].map((id) => (
          <StoreProvider key={id} store={editor} initial={{ id }}>
            <Text id={id} />
          </StoreProvider>
        ))}
      </Show>,
      { watch: { isOpen } },
    )
    flushSync(() => isOpen.set(true))
    const first = stores[1]
    stores[1].prop('text').set('a')
    stores[2].prop('text').set('b')
    panel.refresh()
    panel.stepBack(3)
    expect(text()).toBe('')
    panel.click('Step forward')
    panel.click('Step forward')
    expect(text()).toBe('1:a 2: ')
    panel.stepBack(2)
    panel.click('Now')
    await nextTask()
    expect([text(), stores[1] === first]).toEqual(['1:a 2:b ', true])
    expect([panel.subjects().length, panel.entries().length]).toEqual([3, 3])
  })

  it('a form on a store shows its old values and rows, and does not check them', async () => {
    const state = funState({ rows: [{ id: 1, name: 'Ada' }] })
    const validate = vi.fn((value) => ({ value }))
    const schema = { '~standard': { version: 1, vendor: 'test', validate } }
    const form = createForm(state, { schema, onSubmit() {} })
    function Name({ row }) {
      const field = useField(row.prop('name'))
      return <input {...bindValue(field.state)} {...field.props} />
    }
    const app = <For each={state.prop('rows')}>{(row) => <Name row={row} />}</For>
    const { container } = await mount(app, { watch: { state } })
    state.prop('rows').set([{ id: 2, name: 'Grace' }])
    await form.submit()
    const shown = () => [...container.querySelectorAll('input')].map(({ value }) => value)
    panel.refresh()
    validate.mockClear()
    panel.stepBack()
    expect(shown()).toEqual(['Ada'])
    panel.click('Now')
    expect([shown(), validate.mock.calls]).toEqual([['Grace'], []])
  })

  it('a row that has gone since can still render by itself', async () => {
    const list = funState([{ id: 1, text: 'a' }])
    let rerender
    function Row({ row }) {
      rerender = useState(0)[1]
      return row.get().text
    }
    const { text } = await mount(<For each={list}>{(row) => <Row row={row} />}</For>, {
      watch: { list },
    })
    list.set([])
    panel.refresh()
    panel.stepBack()
    await nextTask()
    flushSync(() => rerender(1))
    expect(text()).toBe('a')
  })

  it('a click in the app brings the present back, and does not act on old values', async () => {
    const state = funState(0)
    function App() {
      const n = useValue(state)
      return <button onClick={() => state.set(n + 1)}>{n}</button>
    }
    const { container, text } = await mount(<App />, { watch: { state } })
    state.set(10)
    panel.refresh()
    panel.stepBack()
    container.firstChild.click()
    expect([text(), state.get()]).toEqual(['10', 10])
    container.firstChild.click()
    expect(text()).toBe('11')
  })
})

it('the present comes back when the panel closes, and when the inspector goes', async () => {
  const state = funState(0)
  const shown = await mount(<Value of={state} />, { watch: { state } })
  state.set(1)
  panel.refresh()
  panel.stepBack()
  panel.click('Close the inspector')
  expect(shown.text()).toBe('1')
  panel.click('Open the inspector')
  panel.stepBack()
  shown.unmount()
  await expect.poll(host).toBeNull()
  expect((await mount(<Value of={state} />)).text()).toBe('1')
})

import { byId, defineStore, funState, insert, move, onCommit, remove, transaction } from 'funlens'
import { origins, persist, syncTabs, undoable, validate } from 'funlens/addons'
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { createNetwork } from '../addons/support/network.js'
import {
  envelope,
  gatedStorage,
  memoryStorage,
  microtasks,
  stateIn,
} from '../addons/support/storage.js'

const row = (id: string, text = '') => ({ id, text })
const defaults = () => ({ a: 0, b: 0, rows: [row('x'), row('y')], done: [], log: [] as string[] })

let network: ReturnType<typeof createNetwork>

async function openTab({ initial = defaults(), storage = undefined, version = 0 } = {}) {
  const app = funState(initial)
  const onError = vi.fn()
  const sync = syncTabs(app, network.open(), { onError, version })
  if (storage) persist(app, { key: 'app', storage })
  await microtasks()
  return { app, sync, onError, a: app.prop('a'), b: app.prop('b'), rows: app.prop('rows') }
}

async function openTabs(count: number) {
  const tabs: Awaited<ReturnType<typeof openTab>>[] = []
  while (tabs.length < count) tabs.push(await openTab())
  network.settle()
  network.posted.length = 0
  return tabs
}

function expectAll(tabs: { app: { get(): unknown } }[], expected: object) {
  network.settle()
  for (const { app } of tabs) expect(app.get()).toEqual({ ...defaults(), ...expected })
}

beforeEach(() => {
  vi.useFakeTimers()
  network = createNetwork()
})
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

it('sends one write to three tabs as one message, with no echo', async () => {
  const tabs = await openTabs(3)
  const [heard, elsewhere] = [vi.fn(), vi.fn()]
  onCommit(tabs[2].app, heard)
  tabs[2].rows.subscribe(elsewhere)
  transaction(() => tabs[0].a.set(1), 'app/set')
  expectAll(tabs, { a: 1 })
  expect(network.posted).toHaveLength(1)
  expect(heard.mock.calls).toMatchObject([[{ label: 'app/set', origin: 'remote' }]])
  expect(elsewhere).not.toHaveBeenCalled()
})

describe('simultaneous writes', () => {
  it('all survive on different paths, and the later wins on one', async () => {
    const tabs = await openTabs(3)
    tabs[2].a.set(1)
    tabs[0].b.set(2)
    tabs[1].a.set(3)
    expectAll(tabs, { a: 3, b: 2 })
  })

  it('find their row after another tab has inserted above it, and wake no other', async () => {
    const [one, two] = await openTabs(2)
    const listener = vi.fn()
    two.rows.focus(byId('x')).subscribe(listener)
    insert(one.rows, row('w'), 0)
    two.rows.at('1.text').set('edited')
    expectAll([one, two], { rows: [row('w'), row('x'), row('y', 'edited')] })
    expect(listener).not.toHaveBeenCalled()
  })

  it('do not double rows that both tabs fetched, or that both moved away', async () => {
    const tabs = await openTabs(2)
    for (const [i, { app, rows }] of tabs.entries()) {
      insert(rows, row('z', 'fetched'))
      move(rows.focus(byId('x')), app.prop(i ? 'log' : 'done') as never)
    }
    expectAll(tabs, { rows: [row('y'), row('z', 'fetched')], done: [row('x')] })
  })

  it('edit and remove their own row, though a new row of the other has its id', async () => {
    const tabs = await openTabs(2)
    const task = (text) => ({ id: 'z', text, done: false })
    tabs.forEach(({ rows }, i) => insert(rows, task(`from ${i}`)))
    tabs[0].rows.at('2.done').set(true)
    remove(tabs[0].rows.prop(2))
    expectAll(tabs, { rows: [row('x'), row('y'), task('from 1')] })
  })

  it('do not overwrite text that the other has put at that position', async () => {
    const tabs = await openTabs(2)
    const [one, two] = tabs.map(({ app }) => app.prop('log'))
    insert(one, 'old')
    network.settle()
    transaction(() => (remove(one.prop(0)), insert(one, 'inserted')))
    two.prop(0).set('edited')
    expectAll(tabs, { log: ['edited', 'inserted'] })
  })

  it('keep two different rows that were given one id, and edit the one that was meant', async () => {
    const [one, two] = await openTabs(2)
    insert(one.rows, row('z', 'one'))
    insert(two.rows, row('z', 'two'))
    one.rows.at('2.text').set('one, edited')
    expectAll([one, two], { rows: [row('x'), row('y'), row('z', 'two'), row('z', 'one, edited')] })
  })
})

describe('a tab opened later', () => {
  it('catches up, and its defaults overwrite nothing', async () => {
    const first = await openTab()
    remove(first.rows.focus(byId('x')))
    vi.advanceTimersByTime(60_000)
    first.a.set(1)
    const second = await openTab({ initial: { ...defaults(), b: 9 } })
    expectAll([first, second], { a: 1, rows: [row('y')] })
  })

  it('keeps what it wrote before it had caught up', async () => {
    const first = await openTab({ initial: { ...defaults(), a: 1 } })
    const app = funState(defaults())
    syncTabs(app, network.open())
    insert(app.prop('log'), 'before joining')
    await microtasks()
    app.prop('b').set(2)
    expectAll([first, { app }], { a: 1, b: 2, log: ['before joining'] })
  })

  it('loses nothing to an older tab that was frozen all the while', async () => {
    const frozen = await openTab({ initial: { ...defaults(), a: 1 } })
    const awake = await openTab()
    for (const text of ['one', 'two', 'three']) {
      insert(awake.app.prop('log'), text)
      vi.advanceTimersByTime(60_000)
    }
    expectAll([frozen, awake], { a: 1, log: ['one', 'two', 'three'] })
  })
})

it('holds only the last seconds of edits', async () => {
  const tab = await openTab()
  for (let count = 1; count <= 1000; count++) {
    tab.a.set(count)
    vi.advanceTimersByTime(1000)
  }
  await openTab()
  network.flush(1, 0)
  expect(network.posted.at(-1)).toMatchObject({ snapshot: { base: { a: 990 } } })
})

describe('with persist', () => {
  it('does not repeat a change that it has both loaded and been sent', async () => {
    const storage = memoryStorage()
    const first = await openTab({ storage })
    insert(first.app.prop('log'), 'saved')
    vi.runAllTimers()
    insert(first.app.prop('log'), 'unsaved')
    expectAll([first, await openTab({ storage })], { log: ['saved', 'unsaved'] })
    vi.runAllTimers()
    expect(stateIn(storage).log).toEqual(['saved', 'unsaved'])
  })

  it('waits for a slow load, so that its defaults never reach another tab', async () => {
    const items = { app: envelope({ ...defaults(), a: 1 }) }
    const storage = gatedStorage(items)
    const slow = await openTab({ storage })
    slow.b.set(2)
    expect(network.posted).toEqual([])
    const quick = await openTab({ storage: memoryStorage(items) })
    await storage.drain()
    expectAll([slow, quick], { a: 1, b: 2 })
  })
})

it("undoes only this tab's steps, in every tab", async () => {
  const [one, two] = await openTabs(2)
  const history = undoable(one.app)
  one.a.set(1)
  two.b.set(2)
  network.settle()
  history.undo()
  expect(history.canUndo.get()).toBe(false)
  expectAll([one, two], { b: 2 })
})

it('does not send time travel, and returns to the present at the next edit', async () => {
  const [one, two] = await openTabs(2)
  one.a.set(1)
  transaction(() => one.a.set(0), undefined, origins.devtools)
  expectAll([two], { a: 1 })
  one.b.set(2)
  await microtasks()
  expectAll([one, two], { a: 1, b: 2 })
})

it('keeps a change that came by another way, and does not pass it on', async () => {
  const [one, two] = await openTabs(2)
  two.b.set(2)
  transaction(() => one.a.set(1), undefined, origins.remote)
  expectAll([one], { a: 1, b: 2 })
  expectAll([two], { b: 2 })
})

describe('with validate', () => {
  it('refuses a remote change, reports it, and has the sender take it back', async () => {
    const [lax, strict] = await openTabs(2)
    const listener = vi.fn()
    validate(strict.a, (a) => a >= 0 || 'Too small')
    strict.a.subscribe(listener)
    lax.a.set(-1)
    lax.b.set(2)
    expectAll([lax, strict], { b: 2 })
    expect(listener).not.toHaveBeenCalled()
    expect(strict.onError.mock.calls).toMatchObject([
      [{ message: expect.stringMatching('Too small') }],
    ])
  })

  it('drops the later of two edits that are valid only apart', async () => {
    const tabs = await openTabs(3)
    for (const { app } of tabs) validate(app, ({ a, b }) => a + b <= 10)
    tabs[1].a.set(8)
    tabs[0].b.set(7)
    expectAll(tabs, { a: 8 })
  })

  it('stays as it is, and takes nothing from others, if their whole state is invalid here', async () => {
    const first = await openTab({ initial: { ...defaults(), a: -1 } })
    first.b.set(2)
    const strict = await openTab()
    validate(strict.a, (a) => a >= 0)
    expectAll([first], { a: -1, b: 2 })
    expectAll([strict], {})
    expect(strict.onError).toHaveBeenCalled()
  })
})

describe('reports and ignores', () => {
  const edit = {
    time: 1,
    previous: 0,
    since: 1,
    tab: 't',
    changes: [{ type: 'set', path: ['a'], value: 1 }],
  }
  const whole = { funlens: 2, version: 0, since: 1, wiped: 0, type: 'edit', edit }

  it.each([
    ['is not from syncTabs()', 'hello'],
    ['is not from syncTabs()', null],
    ['has format 1', { ...whole, funlens: 1 }],
    ['has format 3', { ...whole, funlens: 3 }],
    ['is malformed', { ...whole, wiped: 'never' }],
    ['is malformed', { ...whole, type: 'snapshot', snapshot: {} }],
    ['is malformed', { ...whole, edit: { ...edit, time: NaN } }],
    ['is malformed', { ...whole, edit: { ...edit, changes: [{ type: 'insert', path: [null] }] } }],
  ])('a message that %s', async (problem, message) => {
    const [tab] = await openTabs(1)
    network.open().postMessage(message)
    expectAll([tab], {})
    expect(tab.onError.mock.calls).toMatchObject([[{ message: expect.stringContaining(problem) }]])
  })

  it('a tab of another version', async () => {
    const [old, fresh] = [await openTab(), await openTab({ version: 1 })]
    fresh.a.set(1)
    expectAll([old], {})
    expect(old.onError.mock.calls[0][0].message).toContain('has version 1, and this tab has 0')
  })
})

it('carries Map, Set and Date, and refuses what cannot be cloned before it is written', async () => {
  const [one, two] = await openTabs(2)
  const value = new Map([['key', new Set([new Date(5)])]])
  one.a.set(value as never)
  const write = (bad: unknown) => () => one.b.set({ list: [bad] } as never)
  expect(write(() => {})).toThrow('state.b.list[0] is a function, which cannot be sent')
  expect(write(new (class Money {})())).toThrow('an instance of Money')
  expect(write(new WeakMap())).toThrow('an instance of WeakMap')
  expect(write(new Map([[{}, 1]]))).toThrow('keyed by an object')
  expectAll([one, two], { a: value })
})

describe('by name', () => {
  const counter = defineStore({
    name: 'counter',
    state: () => ({ a: 0, b: 0 }),
    addons: (state) => ({ tabs: syncTabs(state, 'counter') }),
  })

  it('leaves when its store stops, and on starting again catches up both ways', async () => {
    vi.useRealTimers()
    vi.stubGlobal('document', {})
    const other = counter.create()
    const { store, start } = counter.prepare()
    onTestFinished(() => [other, store].forEach(({ dispose }) => dispose()))
    start()()
    const stop = start()
    other.state.prop('a').set(1)
    await expect.poll(store.state.get).toEqual({ a: 1, b: 0 })
    stop()
    other.state.prop('a').set(2)
    store.state.prop('b').set(3)
    start()
    await expect
      .poll(() => [store.state.get(), other.state.get()])
      .toEqual(Array(2).fill({ a: 2, b: 3 }))
  })

  it("opens no channel on a server, where it would join different users' stores", async () => {
    const opened = vi.fn()
    vi.stubGlobal('BroadcastChannel', opened)
    counter.create().state.prop('a').set(1)
    await microtasks()
    expect(opened).not.toHaveBeenCalled()
  })
})

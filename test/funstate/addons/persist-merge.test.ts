import { funState, insert, pick, remove, transaction, update } from 'funlens'
import { persist } from 'funlens/addons'
import { beforeAll, beforeEach, describe, expect, it } from 'vitest'
import { warnings } from '../support/spies.js'
import { Browser, installBrowser } from './support/browser.js'
import { defaults, openTab, type TabOptions } from './support/site.js'
import { envelope, gatedStorage, memoryStorage, microtasks, stateIn } from './support/storage.js'

let browser: Browser
const open = (options?: TabOptions) => openTab(browser, options)
const conflicts = () => JSON.parse(browser.items['app.conflicts'])

beforeAll(installBrowser)
beforeEach(() => void (browser = new Browser()))

describe.each<[string, TabOptions]>([
  ['localStorage', {}],
  ['an async storage', { storage: 'async' }],
  ['localStorage and syncTabs', { tabs: true }],
  ['an async storage and syncTabs', { storage: 'async', tabs: true }],
  [
    'syncTabs on more than is stored',
    { tabs: true, storedPart: (s) => s.focus(pick(['lines', 'title'])) },
  ],
  ['syncTabs on less than is stored', { tabs: true, syncedPart: (s) => s.prop('lines') }],
])('with %s', (_, options) => {
  it("a save keeps another tab's work, which this one then shows", async () => {
    const [one, two] = [open(options), open(options)]
    await browser.settle()
    one.add('a day of work')
    two.write((state) => state.prop('title').set('x'))
    await browser.settle()
    const both = { title: 'x', lines: ['a day of work'] }
    expect([one.state.get(), two.state.get(), stateIn(browser)]).toMatchObject([both, both, both])
    expect([...one.onError.mock.calls, ...two.onError.mock.calls]).toEqual([])
  })

  it('a page that comes Back keeps what the next page added', async () => {
    const first = open(options)
    first.add('apple')
    await browser.settle()
    await first.page.sleep('cached')
    const second = open(options)
    second.add('pear')
    await browser.settle()
    await second.page.sleep('cached')
    await first.page.wake()
    first.add('plum')
    await browser.settle()
    expect(stateIn(browser).lines.toSorted()).toEqual(['apple', 'pear', 'plum'])
    expect(first.lines()).toEqual(stateIn(browser).lines)
  })

  it('a write before the load has ended that replaces stored text backs that up', async () => {
    browser.items.app = envelope({ title: 'Stored' })
    const tab = open({ ...options, storage: 'async' })
    tab.write((state) => state.prop('title').set('Early'))
    await browser.settle()
    expect(stateIn(browser).title).toBe('Early')
    expect(conflicts()).toMatchObject([{ path: 'state.title', value: 'Stored' }])
    expect(tab.onError.mock.calls).toMatchObject([
      [{ reason: 'conflict', message: expect.stringContaining('state.title') }],
    ])
    expect(tab.saved.status.get()).toBe('ready')
  })

  it('a default that a release adds is there, though a tab of the release before is open', async () => {
    const everything = { ...options, storedPart: undefined, syncedPart: undefined }
    const old = open(everything)
    old.add('old')
    await browser.settle()
    const newer = { ...everything, initial: { tags: [] } }
    const fresh = open(newer)
    await browser.settle()
    expect(fresh.state.get()).toMatchObject({ lines: ['old'], tags: [] })
    for (const tab of [old, fresh]) tab.add('more')
    await browser.settle()
    for (const tab of [old, fresh]) await tab.page.sleep('closed')
    const nextDay = open(newer)
    await browser.settle()
    expect(nextDay.state.get()).toHaveProperty('tags', [])
  })

  it('keeps its marks small however many pages have saved, and still hears a page from before them', async () => {
    const sleeper = open(options)
    sleeper.add('first')
    await browser.settle()
    await sleeper.page.sleep('cached')
    for (let count = 0; count < 40; count++) {
      const tab = open(options)
      tab.add(`${count}`)
      await browser.settle()
      await tab.page.sleep('closed')
    }
    await sleeper.page.wake()
    sleeper.add('last')
    await browser.settle()
    const { seen, heard, state } = JSON.parse(browser.items.app)
    expect([state.lines.length, new Set(state.lines).size]).toEqual([42, 42])
    for (const vector of [seen, heard?.app ?? {}])
      expect(Object.keys(vector).length).toBeLessThanOrEqual(33)
  })
})

it('merges a write before an async load with stored Sets, and with rows of the same id', async () => {
  const items = {}
  async function visit(write, isEarly = false) {
    const app = funState({ favourites: new Set<string>(), notes: [] as object[] })
    const storage = gatedStorage(items)
    const saved = persist(app, { key: 'app', storage })
    if (!isEarly) await storage.drain()
    update(app, write)
    void saved.flush()
    await storage.drain()
    saved.dispose()
    return app.get()
  }
  await visit(
    ({ favourites, notes }) => void (favourites.add('a'), notes.push({ id: 1, text: 'one' })),
  )
  const got = await visit(
    ({ favourites, notes }) => void (favourites.add('b'), notes.push({ id: 1, text: 'two' })),
    true,
  )
  expect(got).toEqual({
    favourites: new Set(['a', 'b']),
    notes: [
      { id: 1, text: 'one' },
      { id: 1, text: 'two' },
    ],
  })
})

it('keeps the save of a tab that closed before it could answer', async () => {
  const first = open({ tabs: true })
  await browser.settle()
  first.add('A')
  const second = open({ tabs: true })
  await first.page.sleep('closed')
  browser.tasks = []
  second.add('B')
  await browser.settle()
  expect(stateIn(browser).lines.toSorted()).toEqual(['A', 'B'])
})

describe('what cannot be merged', () => {
  it('is the edit of a row that another tab removed, which is backed up', async () => {
    browser.items.app = envelope({ rows: [{ id: 1, text: '' }] })
    const [one, two] = [open(), open()]
    one.write((state) => remove(state.at('rows.0')))
    await one.page.sleep('closed')
    two.write((state) => state.at('rows.0.text').set('Edited'))
    await browser.settle()
    expect(conflicts()).toMatchObject([{ path: 'state.rows[id=1]', value: { text: 'Edited' } }])
  })

  it('is a state that validate refuses, of which only the bad part is left out', async () => {
    const isValid = ({ count, rows }) => count + rows.length < 2
    const [one, two] = [open({ isValid }), open({ isValid })]
    one.write((state) => insert(state.prop('rows'), { id: 1, text: '' }))
    await one.page.sleep('closed')
    two.write((state) => state.prop('count').set(1))
    two.add('kept')
    await browser.settle()
    expect(stateIn(browser)).toMatchObject({ count: 0, lines: ['kept'], rows: [{ id: 1 }] })
    expect(conflicts()).toMatchObject([{ path: 'state', value: { count: 1 } }])
    expect(two.onError.mock.calls).toMatchObject([
      [{ reason: 'invalid' }],
      [{ reason: 'conflict' }],
    ])
  })

  it('takes bounded room, and the latest is always kept', async () => {
    const [one, two] = [open(), open()]
    for (const letter of 'abcdef') {
      one.write((state) => state.prop('title').set(letter.repeat(40_000)))
      await one.page.sleep('frozen')
      two.write((state) => state.prop('title').set(letter))
      await browser.settle()
      await one.page.wake()
    }
    expect(conflicts().map(({ value }) => value[0])).toEqual(['e', 'f'])
  })
})

it('erases nothing when clear() is called in a transaction that fails', async () => {
  const storage = memoryStorage({ app: envelope(['note']) })
  const saved = persist(funState([]), { key: 'app', storage })
  const failing = () => {
    void saved.clear()
    throw new Error('late')
  }
  expect(() => transaction(failing)).toThrow('late')
  await microtasks()
  expect(stateIn(storage)).toEqual(['note'])
})

it('loads a value of another kind than its default, and warns with the path', () => {
  const warn = warnings()
  const app = funState({ view: { tags: [], title: null }, ...defaults() })
  persist(app, {
    key: 'app',
    storage: memoryStorage({ app: envelope({ view: { tags: 3, title: 'x' } }) }),
  })
  expect(app.get().view.tags).toBe(3)
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining('state.view.tags is a number, and its default is a list')],
  ])
})

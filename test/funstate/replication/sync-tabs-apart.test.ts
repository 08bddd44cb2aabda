import { funState, insert, onCommit, remove } from 'funlens'
import { persist, syncTabs, validate } from 'funlens/addons'
import { beforeAll, beforeEach, describe, expect, it, vi } from 'vitest'
import { manyRows } from '../support/spies.js'
import { Browser, installBrowser } from '../addons/support/browser.js'
import { openTab, type TabOptions } from '../addons/support/site.js'
import { stateIn } from '../addons/support/storage.js'

let browser: Browser
const open = (options?: TabOptions) => openTab(browser, { storage: 'none', tabs: true, ...options })

beforeAll(installBrowser)
beforeEach(() => void (browser = new Browser()))

/** Has `tab` fold what it has into its base, and write so much that it cannot keep those edits. */
async function moveOn(tab: ReturnType<typeof open>) {
  for (const edits of [1000, 1]) {
    for (let count = 0; count < edits; count++)
      tab.write((state) => state.prop('count').mod((n) => n + 1))
    await browser.wait(60_000)
  }
}

describe('tabs that were out of touch', () => {
  it('keep the data of a store that starts again, though a new tab has found no other', async () => {
    const first = open()
    first.add('before')
    await browser.settle()
    await moveOn(first)
    first.stop()
    const second = open()
    second.add('meanwhile')
    await browser.settle()
    await moveOn(second)
    first.start()
    await browser.settle()
    expect(first.lines().toSorted()).toEqual(['before', 'meanwhile'])
    expect(second.state.get()).toEqual(first.state.get())
  })

  it('merge from where they parted, and report what both have changed', async () => {
    const [one, two] = [open(), open()]
    one.write((state) => [1, 2].forEach((id) => insert(state.prop('rows'), { id, text: '' })))
    await browser.settle()
    await two.page.sleep('cached')
    one.write((state) => (remove(state.at('rows.0')), state.prop('title').set('One')))
    await moveOn(one)
    await one.page.sleep('cached')
    await two.page.wake()
    two.write((state) => (state.at('rows.1.text').set('Edited'), state.prop('title').set('Two')))
    await moveOn(two)
    await one.page.wake()
    await browser.settle()
    expect(one.state.get()).toMatchObject({ title: 'Two', rows: [{ id: 2, text: 'Edited' }] })
    expect(two.state.get()).toEqual(one.state.get())
    expect(two.onError.mock.calls).toMatchObject([
      [{ message: expect.stringContaining('state.title'), cause: [{ lost: 'One' }] }],
    ])
  })

  it('agree on a valid state, and say so, if theirs are valid only apart', async () => {
    const isValid = ({ title, rows }) => !title || !rows.length
    const first = open({ isValid })
    first.write((state) => state.prop('title').set('Title'))
    first.add('first')
    await browser.settle()
    await moveOn(first)
    first.stop()
    const second = open({ isValid })
    second.write((state) => insert(state.prop('rows'), { id: 1, text: '' }))
    second.add('second')
    await browser.settle()
    await moveOn(second)
    first.start()
    await browser.settle()
    expect(second.state.get()).toEqual(first.state.get())
    expect([isValid(first.state.get()), first.lines().toSorted()]).toEqual([
      true,
      ['first', 'second'],
    ])
    expect(first.onError.mock.calls[0][0].message).toContain('refused a change')
  })

  it('notice a message that was lost, and ask for it', async () => {
    const [one, two] = [open(), open()]
    await browser.settle()
    one.add('lost')
    browser.tasks = []
    one.add('next')
    await browser.settle()
    expect(two.lines()).toEqual(['lost', 'next'])
  })
})

describe('with persist', () => {
  it('applies a change once that comes by the storage first, and all of it', async () => {
    const options: TabOptions = { storage: 'local', storedPart: (state) => state.prop('lines') }
    const [one, two] = [open(options), open(options)]
    await browser.settle()
    one.write((state) => state.mod((app) => ({ ...app, title: 'Not stored', lines: ['once'] })))
    await one.page.sleep('closed')
    await two.page.wake()
    expect(two.state.get()).toMatchObject({ title: '', lines: ['once'] })
    await browser.settle()
    expect(two.state.get()).toMatchObject({ title: 'Not stored', lines: ['once'] })
  })

  it('takes in the saves of a page that has no syncTabs', async () => {
    const tabs = [open({ storage: 'local' }), open({ storage: 'local' })]
    tabs.push(open({ storage: 'local', tabs: false }))
    for (const round of 'ab') {
      tabs.forEach((tab, at) => tab.add(round + at))
      await browser.settle()
    }
    expect(stateIn(browser).lines.toSorted()).toEqual(['a0', 'a1', 'a2', 'b0', 'b1', 'b2'])
    for (const tab of tabs) expect(tab.lines()).toEqual(stateIn(browser).lines)
  })

  it('keeps the writes from before syncTabs is attached, and from after it is disposed of', async () => {
    const other = open({ storage: 'local' })
    other.add('other')
    await browser.settle()
    const page = browser.open()
    const app = funState({ lines: [] as string[] })
    const add = (line: string) => page.run(() => insert(app.prop('lines'), line))
    page.run(() => persist(app, { key: 'app' }))
    add('before')
    const tabs = page.run(() => syncTabs(app, 'app'))
    await browser.deliver()
    add('during')
    page.run(tabs.dispose)
    await browser.deliver()
    add('after')
    await browser.settle()
    const lines = ['other', 'before', 'during', 'after']
    expect([other.lines(), app.get().lines, stateIn(browser).lines]).toEqual([lines, lines, lines])
  })

  it('follows the version of a persist on another handle, so that old data is not saved as new', async () => {
    const options: TabOptions = { storage: 'local', storedPart: (state) => state.prop('title') }
    open(options).write((state) => state.prop('title').set('old'))
    await browser.settle()
    const fresh = open({ ...options, version: 1, migrate: (title) => `${title}, migrated` })
    await browser.settle()
    expect([fresh.state.get().title, stateIn(browser)]).toEqual(Array(2).fill('old, migrated'))
  })
})

describe('a burst', () => {
  async function openLarge() {
    const tabs = [0, 1].map(() => {
      const [page, rows, labels] = [browser.open(), funState(manyRows(20_000)), [] as unknown[]]
      page.run(() => syncTabs(rows, 'rows', { onError() {} }))
      onCommit(rows, ({ label }) => labels.push(label))
      const add = (id: number) => page.run(() => insert(rows, { id, done: false }))
      return { page, rows, add, replays: () => labels.filter((label) => label === 'sync').length }
    })
    await browser.settle()
    return tabs
  }

  it('that comes out of turn is replayed a few times, and not once for each edit', async () => {
    const [one, two] = await openLarge()
    for (let count = 1; count <= 300; count++) one.add(-count)
    two.add(-1000)
    await browser.settle()
    expect(two.rows.get()).toEqual(one.rows.get())
    expect(two.replays()).toBeLessThanOrEqual(2)
  })

  it('with one edit that is refused is checked a few times, and not once for each edit', async () => {
    const [one, two] = await openLarge()
    const check = vi.fn((rows) => rows.at(-1).id !== -1000)
    for (let count = 1; count <= 500; count++) two.add(-count)
    await browser.settle()
    validate(two.rows, check)
    one.add(-1000)
    await browser.settle()
    expect([one.rows.get().length, two.rows.get().length]).toEqual([20_500, 20_500])
    expect(check.mock.calls.length).toBeLessThan(30)
  })
})

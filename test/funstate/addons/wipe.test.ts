import { funState, optimistic, transaction } from 'funlens'
import { wipe } from 'funlens/addons'
import { beforeAll, beforeEach, describe, expect, it } from 'vitest'
import { commitsOf } from '../support/spies.js'
import { Browser, installBrowser } from './support/browser.js'
import { defaults, openTab, type TabOptions } from './support/site.js'
import { envelope, stateIn } from './support/storage.js'

let browser: Browser

beforeAll(installBrowser)
beforeEach(() => void (browser = new Browser()))

describe.each<[string, TabOptions]>([
  ['localStorage', {}],
  ['an async storage', { storage: 'async' }],
  ['syncTabs', { storage: 'none', tabs: true }],
  ['syncTabs and localStorage', { tabs: true }],
  ['syncTabs and sessionStorage', { storage: 'session', tabs: true }],
  ['syncTabs and a stored part', { tabs: true, storedPart: (state) => state.prop('lines') }],
])('with %s, a wipe', (_, options) => {
  async function openTwo() {
    const tabs = [openTab(browser, options), openTab(browser, options)]
    tabs.forEach((tab) => tab.add('secret'))
    await browser.settle()
    return tabs
  }

  /** A tab that opens now is sent all that the others still hold. */
  async function expectOnly(lines: string[], tabs) {
    await browser.settle()
    browser.posted.length = 0
    const all = [...tabs, openTab(browser, options)]
    await browser.settle()
    for (const tab of all) expect(tab.state.get()).toEqual({ ...defaults(), lines })
    const kept = [browser.items, browser.posted, browser.pages.map(({ session }) => session)]
    const spread = (_: string, part: unknown) => (part instanceof Map ? [...part] : part)
    expect(JSON.stringify(kept, spread)).not.toContain('secret')
  }

  it('empties the state, the history, pending reverts and the storage, in every tab', async () => {
    const [one, two] = await openTwo()
    const revert = two.write((state) => optimistic(() => state.prop('lines').set([])))
    const wiped = one.write(wipe)
    await browser.settle()
    two.write(revert)
    expect([await wiped, one.history.undo(), two.history.undo()]).toEqual([true, false, false])
    await expectOnly([], [one, two])
  })

  it.each(['frozen', 'cached'] as const)(
    'reaches a page that is %s, and keeps what came after',
    async (phase) => {
      const [one, two] = await openTwo()
      two.add('secret, unsaved')
      await two.page.sleep(phase)
      void one.write(wipe)
      one.add('next user')
      await browser.settle()
      await browser.wait(60_000)
      await two.page.wake()
      await expectOnly(['next user'], [one, two])
    },
  )

  it('keeps what its own transaction writes after it', async () => {
    const [one, two] = await openTwo()
    one.write((state) => transaction(() => (void wipe(state), one.add('next user'))))
    await expectOnly(['next user'], [one, two])
  })

  it('does nothing if its transaction fails', async () => {
    const [one, two] = await openTwo()
    const before = [one.lines(), { ...browser.items }]
    let wiped
    const failing = () => {
      wiped = wipe(one.state)
      throw new Error('late')
    }
    expect(() => one.write(() => transaction(failing))).toThrow('late')
    await browser.settle()
    expect([two.lines(), browser.items]).toEqual(before)
    expect([await wiped, one.history.canUndo.get()]).toEqual([false, true])
  })
})

it('erases the backups, and what a load under way would have brought', async () => {
  const old = envelope({ lines: ['secret'] })
  for (const key of ['app', 'app.backup.1', 'app.conflicts', 'app.unsaved'])
    browser.items[key] = old
  const [one, two] = [
    openTab(browser, { storage: 'async' }),
    openTab(browser, { storage: 'async' }),
  ]
  void one.write(wipe)
  await browser.settle()
  expect([Object.keys(browser.items), stateIn(browser)]).toEqual([['app'], defaults()])
  expect([one.lines(), two.lines()]).toEqual([[], []])
})

it('says when the storage could not be emptied, and empties it at the next flush', async () => {
  const tab = openTab(browser)
  tab.add('secret')
  await browser.settle()
  browser.failures = 1
  const wiped = tab.write(wipe)
  await browser.deliver()
  expect([await wiped, tab.lines()]).toEqual([false, []])
  void tab.flush()
  await browser.settle()
  expect(stateIn(browser)).toEqual(defaults())
})

it('reaches a tab of another version', async () => {
  const [old, fresh] = [openTab(browser), openTab(browser, { version: 1 })]
  old.add('secret')
  fresh.add('secret')
  await browser.settle()
  void fresh.write(wipe)
  await browser.settle()
  expect([old.lines(), JSON.stringify(browser.items).includes('secret')]).toEqual([[], false])
})

it('drops and reports what a release that knows of no wipes writes back', async () => {
  const tab = openTab(browser)
  void tab.write(wipe)
  await browser.settle()
  browser.items.app = envelope({ lines: ['secret'] })
  void tab.flush()
  await browser.settle()
  expect([stateIn(browser), tab.onError.mock.calls]).toMatchObject([
    defaults(),
    [[{ reason: 'conflict' }]],
  ])
  expect(tab.lines()).toEqual([])
})

it('takes nothing from a page that opens after the storage has been cleared too', async () => {
  const old = openTab(browser)
  void old.write(wipe)
  await browser.settle()
  delete browser.items.app
  openTab(browser).add('next user')
  await browser.settle()
  expect([old.lines(), stateIn(browser).lines]).toEqual([['next user'], ['next user']])
})

it('is one commit with its own origin, and takes only a whole store', async () => {
  const app = funState({ name: '' })
  app.prop('name').set('Ada')
  const commits = commitsOf(app)
  expect(() => wipe(app.prop('name'))).toThrow("takes a store's whole state")
  expect([await wipe(app), app.get()]).toEqual([true, { name: '' }])
  expect(commits).toMatchObject([{ origin: 'wipe' }])
})

it('leaves no backup that another page was writing at that moment', async () => {
  browser = new Browser({ hasLocks: false, items: { app: envelope({ title: 'secret' }) } })
  const [late, wiper] = [openTab(browser, { storage: 'async' }), openTab(browser)]
  late.write((state) => state.prop('title').set('Early'))
  await browser.deliver()
  await browser.wait(300)
  // It has read the key for its save, and has yet to back up the conflict.
  for (let count = 0; count < 2; count++) await browser.step()
  await late.page.sleep('frozen')
  void wiper.write(wipe)
  await browser.settle()
  await browser.wait(5000)
  await late.page.wake()
  await browser.settle()
  expect(Object.keys(browser.items)).toEqual(['app'])
})

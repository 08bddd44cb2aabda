import { beforeAll, beforeEach, describe, expect, it } from 'vitest'
import { z } from 'zod'
import { Browser, installBrowser } from './support/browser.js'
import { openTab, type TabOptions } from './support/site.js'
import { envelope, stateIn } from './support/storage.js'

let browser: Browser
const open = (options?: TabOptions) => openTab(browser, options)

beforeAll(installBrowser)
beforeEach(() => void (browser = new Browser()))

describe('two saves at the same moment', () => {
  const writeBoth = async () => {
    const tabs = [open({ storage: 'async' }), open({ storage: 'async' })]
    await browser.settle()
    const overwritten: string[] = []
    browser.onBlindWrite = (text) => overwritten.push(text)
    tabs.forEach((tab, at) => tab.add(`${at}`))
    await browser.settle()
    expect(stateIn(browser).lines.toSorted()).toEqual(['0', '1'])
    return overwritten
  }

  it('take turns where there are locks', async () => {
    expect(await writeBoth()).toEqual([])
  })

  it('are both kept where there are none, though one overwrites the other', async () => {
    browser = new Browser({ hasLocks: false })
    expect(await writeBoth()).not.toEqual([])
  })

  it('are both kept if the overwritten tab has closed, since its storage event tells of it', async () => {
    const [one, two] = [open(), open()]
    one.add('closed')
    await one.page.sleep('closed')
    // Another process has not yet seen that save.
    delete browser.items.app
    two.add('open')
    await two.page.sleep('frozen')
    await two.page.wake()
    await browser.settle()
    expect(stateIn(browser).lines.toSorted()).toEqual(['closed', 'open'])
  })

  it('do not wait for a page that froze with the lock', async () => {
    const [frozen, awake] = [open({ storage: 'async' }), open({ storage: 'async' })]
    await browser.settle()
    frozen.add('frozen')
    await browser.wait(300)
    await browser.step()
    await frozen.page.sleep('frozen')
    awake.add('awake')
    await browser.settle()
    expect(stateIn(browser).lines).toEqual(['awake'])
    await awake.page.sleep('closed')
    await frozen.page.wake()
    await browser.settle()
    expect(stateIn(browser).lines.toSorted()).toEqual(['awake', 'frozen'])
  })

  it('leave no lock and no open channel to keep a page out of the back-forward cache', async () => {
    const tab = open({ storage: 'async', tabs: true })
    await browser.settle()
    tab.add('line')
    await browser.wait(300)
    const held = () => [[...browser.locks.values()].flat().length, tab.page.channels.size]
    expect(held()).toEqual([1, 2])
    await tab.page.sleep('cached')
    expect(held()).toEqual([0, 0])
  })
})

describe('two releases', () => {
  it('do not save because they have caught up', async () => {
    const [old, fresh] = [open(), open({ initial: { tags: [] } })]
    old.add('line')
    await browser.settle()
    expect([fresh.lines(), browser.writers.get('app')]).toEqual([['line'], old.page])
  })

  it("keep each other's removals, and the fields that one's schema strips", async () => {
    const state = { rows: [{ id: 1, text: '', due: 5 }], tags: ['new'] }
    browser.items.app = JSON.stringify({ funlens: 1, version: 0, removed: [['theme']], state })
    const rows = z.array(z.object({ id: z.number(), text: z.string() }))
    const old = open({ schema: z.object({ rows }) as never })
    old.write((state) => state.at('rows.0.text').set('Edited'))
    await browser.settle()
    expect(old.state.get()).not.toHaveProperty('tags')
    const { removed } = JSON.parse(browser.items.app)
    expect(removed).toContainEqual(['theme'])
    expect(stateIn(browser)).toMatchObject({ rows: [{ text: 'Edited', due: 5 }], tags: ['new'] })
  })

  it('of which the older must stop saving keep its state in one place', async () => {
    const old = open()
    open({ version: 1 }).add('new')
    await browser.settle()
    for (const line of ['one', 'two']) {
      old.add(line)
      await browser.settle()
    }
    expect(Object.keys(browser.items)).toEqual(['app', 'app.unsaved'])
    expect([stateIn(browser).lines, stateIn(browser, 'app.unsaved').lines]).toEqual([
      ['new'],
      ['one', 'two'],
    ])
    expect(old.saved.error.get()!.reason).toBe('newer')
  })

  it.each([false, true])(
    'of which one overwrites without looking lose nothing (syncTabs: %s)',
    async (tabs) => {
      browser.items.app = envelope({ lines: ['first'] })
      const tab = open({ tabs })
      tab.add('new')
      await browser.settle()
      for (const lines of [['first', 'old'], ['old']]) {
        browser.items.app = envelope({ lines })
        void tab.flush()
        await browser.settle()
      }
      expect(stateIn(browser).lines.toSorted()).toEqual(['new', 'old'])
    },
  )
})

import { remove, transaction, type FunState } from 'funlens'
import { beforeAll, describe, expect, it } from 'vitest'
import { Browser, installBrowser } from './support/browser.js'
import { openTab, type TabOptions } from './support/site.js'

beforeAll(installBrowser)

const row = (id: number, text: string, done = false) => ({ id, text, slug: text, done })
type Rows = FunState<ReturnType<typeof row>[]>

describe.each<[string, TabOptions]>([
  ['persist', {}],
  ['syncTabs', { storage: 'none', tabs: true }],
])('with %s and rows that share an id', (_, options) => {
  /** The rows after two tabs have each made one of `writes`, unaware of the other. */
  async function after(rows: object[], ...writes: ((rows: Rows) => void)[]) {
    const browser = new Browser()
    const tabs = writes.map(() => openTab(browser, { ...options, initial: { rows } }))
    await browser.settle()
    tabs.forEach((tab, at) => tab.write((state) => writes[at](state.prop('rows') as never)))
    await browser.settle()
    expect(tabs[1].state.get()).toEqual(tabs[0].state.get())
    return tabs[0].state.get().rows
  }

  it('a swap loses no row to a new row of the same id', async () => {
    const rows = await after(
      [row(1, 'a'), row(2, 'b')],
      (rows) => rows.mod((all) => [...all, row(2, 'c')]),
      (rows) =>
        transaction(() => {
          const [first, second] = rows.peek()
          rows.at('0').set(second)
          rows.at('1').set(first)
        }),
    )
    expect(rows.map(({ text }) => text).sort()).toEqual(['a', 'b', 'c'])
  })

  it('a removal takes the right one, though that has been edited and moved', async () => {
    const rows = await after(
      [row(1, 'a'), row(2, 'other'), row(1, 'b')],
      (rows) => (rows.at('0.done').set(true), rows.mod((all) => all.toReversed())),
      (rows) => remove(rows.at('0')),
    )
    expect(rows.map(({ text }) => text).sort()).toEqual(['b', 'other'])
  })
})

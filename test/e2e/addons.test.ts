import type { Page } from 'playwright-core'
import { beforeAll, describe, expect, it } from 'vitest'
import { makeApp, type App } from './support/app.js'
import {
  newCachingContext,
  newContext,
  openPage,
  screenshot,
  takeConsoleNoise,
} from './support/browser.js'
import { serve } from './support/serve.js'

// The server's later releases are built on Yjs 14.
const packages = [
  'yjs@13.6.33',
  'y-websocket@3.1.0',
  '@y/websocket-server@0.1.1',
  'idb-keyval@6.3.0',
]

let app: App
let url: string

beforeAll(async () => {
  app = await makeApp('vite', { overlay: 'addons', packages })
  await app.run('npm', 'run', 'build')
  ;({ url } = await app.serve('built'))
})

const click = (page: Page, name: string) => page.getByRole('button', { name }).click()
const output = (page: Page) => expect.poll(() => page.textContent('output'))

/** The title, and then the text of each row. */
const fields = (page: Page) =>
  expect.poll(() => page.locator('input').evaluateAll((all) => all.map((input) => input.value)))

async function add(page: Page, text: string) {
  await page.getByLabel('title').fill(text)
  await click(page, 'Add')
}

describe('persist', () => {
  it('saves as the page goes, and has it all back after a reload', async () => {
    const page = await openPage(url)
    await add(page, 'Milk')
    expect(await page.evaluate(() => localStorage.length)).toBe(0)
    await page.reload()
    await fields(page).toEqual(['Milk', 'Milk', 'Welcome'])
  })

  it('starts on corrupt data, and keeps a copy of it', async () => {
    const page = await openPage(url)
    await fields(page).toEqual(['', 'Welcome'])
    await page.evaluate(() => localStorage.setItem('notes', '{"cut sho'))
    await page.reload()
    await add(page, 'Milk')
    expect(takeConsoleNoise()).toEqual([expect.stringContaining('the stored "notes" is corrupt')])
    await page.reload()
    await fields(page).toEqual(['Milk', 'Milk', 'Welcome'])
    expect(await page.evaluate(() => localStorage.getItem('notes.backup.1'))).toBe('{"cut sho')
  })

  it('stores in IndexedDB', async () => {
    const page = await openPage(`${url}/indexed-db`)
    await add(page, 'Milk')
    await click(page, 'Save')
    await output(page).toBe('saved')
    await page.reload()
    await fields(page).toEqual(['Milk', 'Milk', 'Welcome'])
  })
})

describe.each([
  ['persist alone, in localStorage', 'local'],
  ['persist alone, in IndexedDB', 'indexed-db'],
  ['syncTabs and localStorage', 'tabs'],
  ['syncTabs and IndexedDB', 'tabs&indexed-db'],
])('with %s', (_, query) => {
  const address = (more = '') => `${url}/saved?${query}${more}`
  const texts = (page: Page) =>
    page.getByLabel('row').evaluateAll((all: HTMLInputElement[]) => all.map(({ value }) => value))
  const rows = (page: Page) =>
    expect.poll(async () => (await texts(page)).sort(), { timeout: 20_000 })
  /** Leaves the title as it was, so that two tabs have nothing to disagree on. */
  const addRow = (page: Page, text: string) => page.evaluate(`addRow(${JSON.stringify(text)})`)
  const open = async (context, more = '') => {
    const page = await openPage(address(more), context)
    await page.getByLabel('title').waitFor()
    return page
  }

  it('two tabs that write at the same time keep every row of both, once', async () => {
    const context = await newContext()
    const tabs = [await open(context, '&delay=0&name=a'), await open(context, '&delay=0&name=b')]
    // Not with the mouse: the other tab's rows can push the button away between press and release.
    await Promise.all(tabs.map((tab) => tab.getByText('Many').dispatchEvent('click')))
    const added = Array.from({ length: 40 }, (_, count) => [`a${count}`, `b${count}`])
    const all = ['Welcome', ...added.flat()].sort()
    for (const tab of tabs) await rows(tab).toEqual(all)
    await rows(await open(context)).toEqual(all)
  })

  it('logging out in one tab empties the other, its history and the storage', async () => {
    const context = await newContext()
    const [one, two] = [await open(context), await open(context)]
    await addRow(two, 'Secret')
    await rows(one).toEqual(['Secret', 'Welcome'])
    await addRow(two, 'Unsaved')
    await click(one, 'Log out')
    await output(one).toBe('wiped true')
    await rows(two).toEqual(['Welcome'])
    await click(two, 'Undo')
    await addRow(two, 'Next user')
    for (const tab of [one, two, await open(context)])
      await rows(tab).toEqual(['Next user', 'Welcome'])
  })

  it('Back, through the back-forward cache, keeps what the next page added', async () => {
    const page = await open(await newCachingContext())
    const saving = () => query.includes('indexed-db') && page.evaluate('flush()')
    await addRow(page, 'apple')
    await saving()
    await page.getByRole('link').click()
    await page.waitForURL(/next/)
    await rows(page).toEqual(['Welcome', 'apple'])
    await addRow(page, 'pear')
    await saving()
    // Playwright waits for a load event, which a page from the cache does not fire.
    await page.evaluate(() => history.back())
    const persisted = () => page.evaluate(() => document.body.dataset.persisted).catch(() => {})
    await expect.poll(persisted).toBe('true')
    await addRow(page, 'plum')
    await page.evaluate('flush()')
    const all = ['Welcome', 'apple', 'pear', 'plum']
    const shown = () =>
      page.evaluate(() =>
        [...document.querySelectorAll('p input')].map((input) => input.value).sort(),
      )
    await expect.poll(shown).toEqual(all)
    await rows(await open(page.context())).toEqual(all)
  })
})

it('keeps three tabs in step, with undo, persistence and events', async () => {
  const context = await newContext()
  const [one, two] = [await openPage(url, context), await openPage(url, context)]
  await add(one, 'Milk')
  const three = await openPage(url, context)
  const tabs = [one, two, three]
  await fields(three).toEqual(['Milk', 'Milk', 'Welcome'])

  await Promise.all([
    one.getByLabel('title').fill('Shopping'),
    two.getByLabel('row').last().fill('Bread'),
    three.getByLabel('row').first().fill('Oat milk'),
  ])
  for (const tab of tabs) await fields(tab).toEqual(['Shopping', 'Oat milk', 'Bread'])
  await click(two, 'Undo')
  for (const tab of tabs) await fields(tab).toEqual(['Shopping', 'Oat milk', 'Welcome'])

  await Promise.all(
    tabs.map((tab, at) => tab.getByLabel('title').pressSequentially(`${at}`.repeat(20))),
  )
  const titles = () => Promise.all(tabs.map((tab) => tab.getByLabel('title').inputValue()))
  await expect.poll(async () => new Set(await titles()).size).toBe(1)

  await click(one, 'Wave')
  for (const tab of tabs) await output(tab).toBe('1')
  await one.getByLabel('title').fill('Last')
  await fields(three).toEqual(['Last', 'Oat milk', 'Welcome'])
  await screenshot(three, 'addons-tabs')
  for (const tab of tabs) await tab.goto('about:blank')
  await fields(await openPage(url, context)).toEqual(['Last', 'Oat milk', 'Welcome'])
})

it('runs a store in a worker that Vite has bundled, and notices its end', async () => {
  const page = await openPage(`${url}/worker`)
  await click(page, 'Add')
  await expect.poll(() => page.textContent('p')).toBe('From the worker, Welcome')
  await click(page, 'Fail')
  await output(page).toBe('RangeError: Out of paper')
  await click(page, 'Hang')
  await click(page, 'Terminate')
  await output(page).toContain("the worker's store is gone")
})

it('keeps two users in step through y-websocket, while one goes offline and returns', async () => {
  const server = await serve(() => ['node_modules/.bin/y-websocket-server'], { cwd: app.root })
  const address = `${url}/yjs?port=${new URL(server.url).port}`
  const [ada, bob] = await Promise.all([openPage(address), openPage(address)])
  for (const user of [ada, bob]) await output(user).toBe('online')
  await add(ada, 'Milk')
  await fields(bob).toEqual(['Milk', 'Milk', 'Welcome'])

  await bob.context().setOffline(true)
  await output(bob).toBe('offline')
  await bob.getByLabel('row').last().fill('Edited offline')
  await click(bob, 'Add')
  await ada.getByLabel('row').first().fill('Oat milk')
  await ada.getByLabel('title').fill('Shopping')
  await fields(bob).toEqual(['Milk', 'Milk', 'Milk', 'Edited offline'])

  await bob.context().setOffline(false)
  const merged = ['Shopping', 'Milk', 'Oat milk', 'Edited offline']
  for (const user of [ada, bob, await openPage(address)]) await fields(user).toEqual(merged)
})

import type { BrowserContextOptions, Page } from 'playwright-core'
import { beforeAll, describe, expect, it } from 'vitest'
import { violations } from './support/accessibility.js'
import { makeApp, type App } from './support/app.js'
import { newContext, openPage, screenshot } from './support/browser.js'

type Row = { id: number; customer: string; product: string; quantity: number; amount: number }

async function addTable(app: App) {
  await app.funlens('add', 'recipe', 'table')
  await app.run('npm', 'run', 'build')
}

const button = (page: Page, name: string) => page.getByRole('button', { name }).first()
const cell = (page: Page, column: string, row: number) =>
  page.getByLabel(`${column}, row ${row}`, { exact: true })
const tick = (page: Page, row: number) => page.getByLabel(`Select row ${row}`, { exact: true })
const selectAll = (page: Page) => page.getByLabel('Select all matching rows')
const search = (page: Page, text: string) => page.getByRole('searchbox').fill(text)
const status = (page: Page) => page.getByRole('status').textContent()
const format = (number: number) => number.toLocaleString('en')
const { compare } = new Intl.Collator('en', { numeric: true })
const byCustomer = (rows: Row[]) => rows.toSorted((a, b) => compare(a.customer, b.customer))

const scrollTo = (page: Page, top: number) =>
  page.locator('table').evaluate((table, top) => void (table.parentElement!.scrollTop = top), top)

/** The focused input's label and text, and whether it is what a click on its middle would hit. */
const focused = (page: Page) =>
  page.evaluate(() => {
    const input = document.activeElement as HTMLInputElement
    const { x, y, width, height } = input.getBoundingClientRect()
    const isInSight = document.elementFromPoint(x + width / 2, y + height / 2) === input
    return { label: input.ariaLabel ?? input.textContent, value: input.value, isInSight }
  })

/** Holds every rendered row, the count and the totals to these rows. */
async function expectShown(page: Page, rows: Row[]) {
  const total = (field: 'quantity' | 'amount') =>
    format(rows.reduce((sum, row) => sum + row[field], 0))
  await expect
    .poll(() => page.locator('tfoot span').allTextContents())
    .toEqual([total('quantity'), total('amount')])
  expect(await page.getAttribute('table', 'aria-rowcount')).toBe(String(rows.length + 2))
  const shown = await page.locator('tbody tr').evaluateAll((all) =>
    all.map((tr) => ({
      index: Number(tr.ariaRowIndex) - 2,
      cells: Array.from(tr.querySelectorAll('input'), ({ value }) => value).slice(1),
    })),
  )
  expect(shown.length).toBeGreaterThanOrEqual(Math.min(rows.length, 10))
  expect(shown.length).toBeLessThan(40)
  for (const { index, cells } of shown) {
    const { customer, product, quantity, amount } = rows[index]
    expect(cells).toEqual([customer, product, String(quantity), String(amount)])
  }
}

describe('with 100,000 rows', () => {
  let url: string
  let rows: Row[]
  const open = async (options?: BrowserContextOptions) => {
    const page = await openPage(url, await newContext(options))
    await cell(page, 'Customer', 1).waitFor()
    return page
  }
  const edited = (id: number, change: Partial<Row>) => rows.with(id, { ...rows[id], ...change })

  beforeAll(async () => {
    const app = await makeApp('vite', { overlay: 'table' })
    await addTable(app)
    url = (await app.serve()).url
    const page = await open()
    rows = JSON.parse(await page.evaluate<string>('JSON.stringify(rows)'))
    await page.close()
  })

  it('shows what plain array methods give, as it is scrolled, searched and sorted', async () => {
    const page = await open()
    expect(await status(page)).toBe('100,000 rows')
    await expectShown(page, rows)
    await scrollTo(page, 1e7)
    await cell(page, 'Customer', 100_000).waitFor()
    await expectShown(page, rows)

    await search(page, ' LAMP')
    await cell(page, 'Customer', 1).waitFor()
    const lamps = rows.filter(({ product }) => product === 'Lamps')
    await expectShown(page, lamps)
    await button(page, 'Amount').click()
    expect(await page.locator('[aria-sort=ascending]').allTextContents()).toEqual(['Amount'])
    await expectShown(
      page,
      lamps.toSorted((a, b) => a.amount - b.amount),
    )
    await button(page, 'Amount').click()
    expect(await page.locator('[aria-sort=descending]').allTextContents()).toEqual(['Amount'])
    await expectShown(
      page,
      lamps.toSorted((a, b) => b.amount - a.amount),
    )

    await search(page, 'no such thing')
    await expectShown(page, [])
    await screenshot(page, 'table-empty')
  })

  it('holds a row in place during typing, and follows it on Enter with the focus kept', async () => {
    const page = await open()
    await button(page, 'Customer').click()
    await cell(page, 'Customer', 1).press('Home')
    await page.keyboard.type('New ')
    const value = 'New Bakery 1'
    expect(await focused(page)).toEqual({ label: 'Customer, row 1', value, isInSight: true })

    await page.keyboard.press('Enter')
    const sorted = byCustomer(edited(0, { customer: value }))
    const label = `Customer, row ${sorted.findIndex(({ id }) => id === 0) + 1}`
    await expect.poll(() => focused(page)).toEqual({ label, value, isInSight: true })
    await expectShown(page, sorted)
    await page.keyboard.type('Town ')
    expect((await focused(page)).value).toBe('New Town Bakery 1')
  })

  it('keeps a row that is edited out of the search until the focus leaves it', async () => {
    const page = await open()
    await search(page, 'lamps')
    await cell(page, 'Product', 1).selectText()
    await page.keyboard.type('Bulbs')
    await page.keyboard.press('Enter')
    expect(await focused(page)).toMatchObject({ label: 'Product, row 1', value: 'Bulbs' })
    expect(await status(page)).toBe('20,000 rows')

    // The rows shift up as this is clicked, and the click must not be lost.
    await tick(page, 3).click()
    expect(await status(page)).toBe('19,999 rows, 1 selected')
    expect(await tick(page, 2).isChecked()).toBe(true)
    await expectShown(page, rows.filter(({ product }) => product === 'Lamps').slice(1))
  })

  it('keeps the focus in a row that is scrolled out of sight', async () => {
    const page = await open()
    await cell(page, 'Quantity', 2).selectText()
    await scrollTo(page, 36 * 50_000)
    await cell(page, 'Customer', 50_005).waitFor()
    await page.keyboard.type('250')
    await expect
      .poll(() => focused(page))
      .toEqual({ label: 'Quantity, row 2', value: '250', isInSight: true })
    await cell(page, 'Customer', 10).waitFor()
    await expectShown(page, edited(1, { quantity: 250 }))
  })

  it('removes the selected rows that match, and undoes and redoes that in one step', async () => {
    const page = await open()
    await tick(page, 1).check()
    expect(await selectAll(page).evaluate((box) => box.matches(':indeterminate'))).toBe(true)
    await search(page, 'lamps')
    expect(await status(page)).toBe('20,000 rows')
    await selectAll(page).check()
    await tick(page, 1).uncheck()
    expect(await status(page)).toBe('20,000 rows, 19,999 selected')
    await button(page, 'Remove').click()
    expect(await status(page)).toBe('1 row')

    await search(page, '')
    const kept = rows.filter(({ id, product }) => id === 2 || product !== 'Lamps')
    await expectShown(page, kept)
    await button(page, 'Undo').click()
    await expectShown(page, rows)
    await button(page, 'Redo').click()
    await expectShown(page, kept)
  })

  it('removes all of its rows, and brings them back', async () => {
    const page = await open()
    await selectAll(page).check()
    await button(page, 'Remove').click()
    await expectShown(page, [])
    await page.keyboard.press('Control+z')
    await expectShown(page, rows)
  })

  it('is worked by keyboard, and Tab leads through one row and out', async () => {
    const page = await open()
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key)
    }
    await button(page, 'Amount').focus()
    await press('Tab', 'ArrowUp', 'ArrowDown', 'Space')
    expect(await tick(page, 2).isChecked()).toBe(true)
    await press('Tab', 'PageDown', 'PageDown', 'PageDown', 'ArrowDown')
    await expect
      .poll(() => focused(page))
      .toMatchObject({ label: 'Customer, row 33', isInSight: true })
    await screenshot(page, 'table-keyboard')

    await press('End', 'x', 'Control+z')
    await expectShown(page, rows)
    await press('Control+Shift+z')
    await expectShown(page, edited(32, { customer: `${rows[32].customer}x` }))
    await press('Tab', 'Tab', 'Tab')
    expect((await focused(page)).label).toBe('Amount, row 33')
    await press('Tab')
    expect(await page.locator('table:focus-within').count()).toBe(0)
  })

  it.each([
    ['light', 1000],
    ['dark', 1000],
    ['light', 320],
  ] as const)('gives axe nothing to find in %s, %i pixels wide', async (colorScheme, width) => {
    const page = await open({ colorScheme, viewport: { width, height: 720 } })
    await button(page, 'Customer').click()
    await tick(page, 2).check()
    await cell(page, 'Customer', 4).click()
    await screenshot(page, `table-${colorScheme}-${width}`)
    expect(await violations(page)).toEqual([])
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
  })
})

const pageWithTable = (source: string) => `
import { Table } from '${source}/components/table/Table'

export default function Page() {
  return <main><Table /></main>
}
`

async function useTable(page: Page) {
  // A click that comes before hydration does nothing.
  await expect
    .poll(
      async () => {
        await button(page, 'Customer').click()
        return page.locator('[aria-sort=descending]').count()
      },
      { timeout: 20_000 },
    )
    .toBe(1)
  await cell(page, 'Customer', 1).fill('Abbey')
  await page.keyboard.press('Enter')
  await expect
    .poll(() => focused(page))
    .toEqual({ label: 'Customer, row 1000', value: 'Abbey', isInSight: true })
  await search(page, 'abbey')
  await selectAll(page).check()
  await button(page, 'Remove').click()
  await search(page, '')
  expect(await status(page)).toBe('999 rows')
}

it('works in JavaScript, on React 18', async () => {
  const app = await makeApp('vite-js', { packages: ['react@18', 'react-dom@18'] })
  app.write({ 'src/App.jsx': pageWithTable('.'), 'src/index.css': '' })
  await addTable(app)
  await app.run('npm', 'run', 'lint', '--', '--deny-warnings')
  await useTable(await openPage((await app.serve('dev')).url))
})

it('renders its first rows on the server, and hydrates clean', async () => {
  const app = await makeApp('next-app')
  app.write({ 'src/app/page.tsx': pageWithTable('..') })
  await addTable(app)
  const { url } = await app.serve()
  const html = await (await fetch(url)).text()
  expect(html).toContain('value="Bakery 1"')
  expect(html).not.toContain('value="Bakery 99"')
  await useTable(await openPage(url))
})

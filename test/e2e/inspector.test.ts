import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import type { BrowserContextOptions, Page } from 'playwright-core'
import { beforeAll, describe, expect, inject, it } from 'vitest'
import { violations } from './support/accessibility.js'
import { appAt, scratchFolder, type App } from './support/app.js'
import { newContext, openPage, screenshot, takeConsoleNoise } from './support/browser.js'

let app: App
let url: string

beforeAll(async () => {
  const user = appAt(scratchFolder())
  user.write({ 'package.json': '{}' })
  await user.run('npm', 'install', inject('tarball'))
  await user.funlens('create', 'app')
  app = appAt(join(user.root, 'app'))
  app.overlay('inspector')
  url = (await app.serve('dev')).url
})

const tasks = (page: Page) =>
  page
    .locator('li [type=text]')
    .evaluateAll((inputs: HTMLInputElement[]) => inputs.map(({ value }) => value))
const tab = (page: Page, name: string) => page.getByRole('tab', { name })
const row = (page: Page, name: string) =>
  page.locator(`[role=treeitem]:has(.name:text-is("${name}"))`).first()
const focused = (page: Page) =>
  page.locator('funlens-inspector :focus').evaluate((node) => node.ariaLabel ?? node.textContent)

async function add(page: Page, ...texts: string[]) {
  for (const text of texts) {
    await page.fill('form input', text)
    await page.keyboard.press('Enter')
  }
}

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key)
}

async function open(texts: string[], options?: BrowserContextOptions) {
  const page = await openPage(url, await newContext(options))
  await add(page, ...texts)
  await page.getByLabel('Open the inspector').waitFor()
  return page
}

it('is opened, searched, edited, stepped through and closed by keyboard alone', async () => {
  const page = await open(['Milk', 'Bread'])
  await page.locator('li button').last().focus()
  await press(page, 'Tab', 'Enter')
  expect(await focused(page)).toBe('State')
  await press(page, 'Tab', 'Tab', 'Tab')
  await page.keyboard.type('bread')
  await page.getByText(/^\d matches$/).waitFor()
  await press(page, 'Tab', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter')
  await page.keyboard.type('<b>Rye bread</b>\n')
  expect(await tasks(page)).toEqual(['Milk', '<b>Rye bread</b>'])

  await press(page, 'Tab')
  expect(await focused(page)).toBe('Step back')
  await press(page, 'Enter')
  expect(await tasks(page)).toEqual(['Milk', 'Bread'])
  await press(page, 'Tab', 'Tab', 'ArrowLeft')
  expect(await tasks(page)).toEqual(['Milk'])
  await press(page, 'Escape')
  expect(await tasks(page)).toEqual(['Milk', '<b>Rye bread</b>'])
  await press(page, 'Escape')
  expect(await focused(page)).toBe('Open the inspector')
})

it('outlives an edit that crashes the app, and gives a second double-click the focus', async () => {
  const page = await open(['Milk'])
  await page.getByLabel('Open the inspector').click()
  await page.getByLabel('Search keys and values').fill('milk')
  await row(page, 'text').dblclick()
  await row(page, 'text').dblclick()
  expect(await page.locator('#edited:focus').count()).toBe(1)
  await press(page, 'Escape')

  await row(page, '0').locator('[data-edit]').dispatchEvent('click')
  await page.locator('#edited').fill('null')
  await press(page, 'Enter')
  await page.getByRole('alert').getByText('TypeError').waitFor()
  expect(await tab(page, 'Timeline').isVisible()).toBe(true)
  expect(takeConsoleNoise().join()).toContain('TypeError')
})

it('in the past, another tab and the storage stay in the present, and nothing is lost', async () => {
  const first = await open(['Milk'])
  const second = await openPage(url, first.context())
  await expect.poll(() => tasks(second)).toEqual(['Milk'])
  await first.getByLabel('Open the inspector').click()
  await tab(first, 'Timeline').click()
  await add(first, 'Bread')
  await first.getByRole('option', { name: 'tasks/add' }).nth(1).dblclick()
  expect(await tasks(first)).toEqual(['Milk'])

  await expect.poll(() => tasks(second)).toEqual(['Milk', 'Bread'])
  await add(second, 'Eggs')
  await first.getByRole('option', { name: 'remote' }).waitFor()
  expect(await tasks(first)).toEqual(['Milk'])
  await first.getByLabel('Done: Milk').click()
  expect(await tasks(first)).toEqual(['Milk', 'Bread', 'Eggs'])
  expect(await first.getByLabel('Done: Milk').isChecked()).toBe(false)

  await first.getByLabel('Step back').click()
  await second.close()
  await first.reload()
  await expect.poll(() => tasks(first)).toEqual(['Milk', 'Bread', 'Eggs'])
  await expect.poll(() => tab(first, 'Timeline').getAttribute('aria-selected')).toBe('true')
})

describe.each([
  ['light', 'en', 960],
  ['dark', 'ar', 320],
] as const)('in %s and %s, %i pixels wide', (colorScheme, locale, width) => {
  it('every view fits, and axe finds nothing', async () => {
    const options = { colorScheme, locale, viewport: { width, height: 640 }, hasTouch: width < 640 }
    const page = await open(['Water the plants', 'Long'.repeat(40)], options)
    await page.getByLabel('Open the inspector').click()
    await row(page, 'show').locator('.name').dblclick()
    await page.keyboard.type('"\n')
    const check = async (name: string) => {
      expect(await violations(page)).toEqual([])
      const widths = await page
        .locator('.panel, .top, .travel, #view, [role=tablist]')
        .evaluateAll((parts) => parts.map((part) => part.scrollWidth - part.clientWidth))
      expect(widths).toEqual([0, 0, 0, 0, 0])
      await screenshot(page, `inspector-${colorScheme}-${name}`)
    }
    await page.getByText('Write the value as JSON').waitFor()
    await check('State')
    await page.getByLabel('Step back').click()
    for (const name of ['Timeline', 'Watchers', 'Translations']) {
      await tab(page, name).click()
      await check(name)
    }
    const background = await page
      .locator('.panel')
      .evaluate((node) => getComputedStyle(node).backgroundColor)
    expect(Number(background.match(/\d+/)![0]) < 128).toBe(colorScheme === 'dark')
  })
})

describe('in a page with aggressive styles and a strict Content Security Policy', () => {
  const looks = (page: Page, selector: string) =>
    page.locator(selector).evaluateAll((nodes) =>
      nodes.map((node) => {
        const { font, color, background, letterSpacing, textTransform, direction } =
          getComputedStyle(node)
        const box = node.getBoundingClientRect().toJSON()
        return { font, color, background, letterSpacing, textTransform, direction, box }
      }),
    )

  async function openHostile() {
    const page = await openPage(`${url}/hostile.html`)
    await page.getByLabel('Open the inspector').waitFor()
    return page
  }

  it('looks as it does elsewhere, and changes nothing of the page', async () => {
    const [plain, page] = [await open([]), await openHostile()]
    for (const each of [plain, page]) await each.getByLabel('Open the inspector').click()
    const parts = '.panel, .brand, [role=tab]:first-child, [type=search]'
    expect(await looks(page, parts)).toEqual(await looks(plain, parts))
    await screenshot(page, 'inspector-hostile')
    const withPanel = await looks(page, 'html, body, body *')
    await page.evaluate('hideInspector()')
    await page.locator('funlens-inspector').waitFor({ state: 'detached' })
    expect(await looks(page, 'html, body, body *')).toEqual(withPanel)
  })

  it("works over a modal dialog, and takes no notice of the app's shortcuts", async () => {
    const page = await openHostile()
    await page.getByText('Ask').click()
    await page.getByLabel('Open the inspector').click()
    await row(page, 'title').dblclick()
    await page.keyboard.type('kk\n')
    expect(await page.textContent('h1')).toBe('kk')
    await page.getByLabel('Step back').click()
    await page.getByLabel('Step back').click()
    expect(await page.locator('dialog').count()).toBe(0)
    await expect.poll(() => focused(page)).toBe('Step back')
    await press(page, 'Escape')
    await page.locator('dialog').waitFor()
    await page.getByLabel('Search keys and values').fill('Row 99999')
    await row(page, '99999').waitFor()

    const { y } = (await page.getByRole('separator').boundingBox())!
    await page.mouse.move(300, y + 5)
    await page.mouse.down()
    await page.mouse.move(300, 100)
    await page.mouse.up()
    expect((await page.locator('.panel').boundingBox())!.y).toBeCloseTo(100, 0)
  })
})

it("is not in the starter's build", async () => {
  await app.run('npm', 'run', 'build')
  const files = readdirSync(join(app.root, 'dist/assets'))
  expect(
    files.filter((file) => /inspector|addRunning/i.test(app.read(`dist/assets/${file}`))),
  ).toEqual([])
  expect(files.some((file) => app.read(`dist/assets/${file}`).includes('tasks.items'))).toBe(true)
})

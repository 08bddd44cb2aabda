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
  await app.run('npm', 'run', 'build')
  url = (await app.serve()).url
})

const texts = (page: Page) =>
  page
    .locator('li [type=text]')
    .evaluateAll((inputs: HTMLInputElement[]) => inputs.map(({ value }) => value))
const count = (page: Page) => page.textContent('header p')
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const focused = (page: Page) =>
  page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent)

async function add(page: Page, ...tasks: string[]) {
  for (const task of tasks) {
    await page.fill('form input', task)
    await page.keyboard.press('Enter')
  }
}

async function open(tasks: string[], options?: BrowserContextOptions, at = url) {
  const page = await openPage(at, await newContext(options))
  await add(page, ...tasks)
  return page
}

it('passes its one test, and has every message in each language', async () => {
  expect(await app.run('npm', 'test')).toMatch(/Tests +1 passed \(1\)/)
  const report = await app.funlens('i18n', 'check')
  expect(report.match(/^(en|de|ar) .* 100% +0 +0$/gm), report).toHaveLength(3)
})

it('adds, counts and filters tasks, and takes no blank one', async () => {
  const page = await open(['  Milk ', '   ', 'Bread'])
  await expect.poll(() => texts(page)).toEqual(['Milk', 'Bread'])
  expect(await count(page)).toBe('2 tasks to do')

  await page.getByLabel('Done: Milk').check()
  expect(await count(page)).toBe('1 task to do')
  await page.click('label:has-text("Open")')
  expect(await texts(page)).toEqual(['Bread'])
  await page.click('label:has-text("Done")')
  expect(await texts(page)).toEqual(['Milk'])
  await page.getByLabel('Done: Milk').click()
  expect(await page.textContent('.empty')).toBe('Nothing is done yet.')

  await add(page, 'Eggs')
  expect(await texts(page)).toEqual(['Milk', 'Bread', 'Eggs'])
})

it('names a removed task in a toast, as text, until the toast goes away', async () => {
  const page = await open(['<b>{Milk}</b>', 'Bread'])
  await page.clock.install()
  await button(page, 'Remove: <b>{Milk}</b>').click()
  await expect.poll(() => page.textContent('.toast')).toBe('Removed “<b>{Milk}</b>”')
  await page.clock.runFor(4000)
  await expect.poll(() => page.textContent('.toast')).toBe('')
})

it('works by keyboard alone', async () => {
  const page = await open([])
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  await page.waitForSelector('form')
  await press('Tab', 'Tab')
  await page.keyboard.type('Mlk\nBread\nEggs\n')

  await press('Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Space')
  expect(await count(page)).toBe('2 tasks to do')
  await press('Tab', 'Home', 'ArrowRight', 'x', 'Backspace', 'i')
  expect(await texts(page)).toEqual(['Milk', 'Bread', 'Eggs'])

  await press('Tab', 'Enter', 'Tab')
  expect(await focused(page)).toBe('Done: Bread')
  await press('Shift+Tab', 'Shift+Tab', 'Enter')
  expect(await texts(page)).toEqual(['Milk', 'Bread', 'Eggs'])
  await press('Tab', 'Enter')
  expect(await texts(page)).toEqual(['Bread', 'Eggs'])
  expect(await focused(page)).toBe('Redo')

  await press('Shift+Tab', 'Shift+Tab', 'ArrowRight', 'ArrowRight')
  expect(await texts(page)).toEqual([])
  await press('Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'd')
  await expect.poll(() => count(page)).toBe('2 Aufgaben offen')
})

it('keeps the tasks and the language over a reload that comes at once', async () => {
  const page = await open(['Milk', 'Bread'])
  await page.selectOption('select', 'de')
  await page.getByLabel('Erledigt: Milk').check()
  await page.reload()
  expect(await count(page)).toBe('1 Aufgabe offen')
  expect(await texts(page)).toEqual(['Milk', 'Bread'])
  expect(await page.title()).toBe('Aufgaben')
  expect(await button(page, 'Rückgängig').isDisabled()).toBe(true)
})

it.each([
  ['light', 'en', 720, 'could not be saved'],
  ['dark', 'ar', 320, 'تعذّر حفظ'],
] as const)(
  'says when a save has failed, until one succeeds: %s, %s',
  async (colorScheme, locale, width, text) => {
    const page = await open([], { colorScheme, locale, viewport: { width, height: 540 } })
    await page.evaluate(() => {
      for (let size = 2 ** 23, count = 0; size >= 1;) {
        try {
          localStorage.setItem(`${count++}`, 'x'.repeat(size))
        } catch {
          size /= 2
        }
      }
    })
    await add(page, 'Milk')
    const alert = page.getByRole('alert')
    expect(await alert.textContent()).toContain(text)
    expect(await violations(page)).toEqual([])
    await screenshot(page, `starter-failed-save-${locale}`)
    expect(takeConsoleNoise()).toContainEqual(
      expect.stringContaining('"tasks.items" could not be saved'),
    )

    await page.evaluate(() => localStorage.clear())
    await alert.getByRole('button').click()
    await alert.waitFor({ state: 'detached' })
    await page.reload()
    await expect.poll(() => texts(page)).toEqual(['Milk'])
  },
)

it('keeps two tabs in step, each with its own filter and its own undo', async () => {
  const first = await open(['Milk'])
  const second = await openPage(url, first.context())
  await expect.poll(() => texts(second)).toEqual(['Milk'])

  await add(first, 'Bread')
  await expect.poll(() => texts(second)).toEqual(['Milk', 'Bread'])
  await add(second, 'Eggs')
  await second.getByLabel('Done: Milk').check()
  await second.click('label:has-text("Open")')
  await expect.poll(() => count(first)).toBe('2 tasks to do')
  await expect.poll(() => texts(first)).toEqual(['Milk', 'Bread', 'Eggs'])

  await button(first, 'Undo').click()
  await expect.poll(() => texts(second)).toEqual(['Eggs'])
  await Promise.all([first.reload(), second.reload()])
  for (const tab of [first, second]) await expect.poll(() => texts(tab)).toEqual(['Milk', 'Eggs'])
})

it("starts in the browser's Arabic, from right to left, with its plurals", async () => {
  const page = await open([], { locale: 'ar-EG' })
  const counts = [await count(page)]
  for (let task = 1; task <= 11; task++) {
    await add(page, `مهمة ${task}`)
    if ([1, 2, 3, 11].includes(task)) counts.push(await count(page))
  }
  expect(counts).toEqual([
    'لا مهام متبقية',
    'مهمة واحدة متبقية',
    'مهمتان متبقيتان',
    expect.stringMatching(/^[3٣] مهام متبقية$/),
    expect.stringMatching(/^(11|١١) مهمة متبقية$/),
  ])

  const x = async (selector: string) => (await page.locator(selector).first().boundingBox())!.x
  expect(await page.getAttribute('html', 'lang')).toBe('ar')
  expect(await x('[type=checkbox]')).toBeGreaterThan(await x('li button'))
  await page.selectOption('select', 'en')
  await expect.poll(() => page.getAttribute('html', 'dir')).toBe('ltr')
  expect(await x('[type=checkbox]')).toBeLessThan(await x('li button'))
  expect(await page.textContent('footer')).toContain('written by a language model')
})

describe.each([
  ['light', 'en', 720],
  ['dark', 'en', 720],
  ['light', 'ar', 320],
  ['dark', 'de', 320],
] as const)('in %s and %s, %i pixels wide', (colorScheme, locale, width) => {
  it('fits, and axe finds nothing, empty or full', async () => {
    const page = await open([], { colorScheme, locale, viewport: { width, height: 540 } })
    await page.waitForSelector('.empty')
    expect(await violations(page)).toEqual([])

    await add(
      page,
      'Water the plants',
      'Book the train to Lisbon',
      'Call the plumber',
      'Post the parcel',
    )
    await page.locator('[type=checkbox]').first().click()
    await screenshot(page, `starter-${colorScheme}-${locale}`)
    await add(page, 'Long'.repeat(40))
    await page.locator('li button').last().click()
    await page.waitForSelector('.toast p')
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
    expect(await violations(page)).toEqual([])

    const background = await page.evaluate(
      () => getComputedStyle(document.documentElement).backgroundColor,
    )
    expect(Number(background.match(/\d+/)![0]) < 128).toBe(colorScheme === 'dark')
  })
})

it('runs under npm run dev, in strict mode, with a quiet console', async () => {
  const page = await open(['Milk'], { locale: 'de' }, (await app.serve('dev')).url)
  await button(page, 'Entfernen: Milk').click()
  await button(page, 'Rückgängig').click()
  await page.reload()
  await expect.poll(() => texts(page)).toEqual(['Milk'])
})

it('still builds after the commands that its README suggests', async () => {
  const commands = Array.from(app.read('README.md').matchAll(/^npx funlens (.*)$/gm))
  expect(commands).not.toEqual([])
  for (const [, command] of commands) await app.funlens(...command.split(' '))
  await app.run('npm', 'run', 'build')
})

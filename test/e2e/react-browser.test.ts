import { beforeAll, describe, expect, it } from 'vitest'
import { makeApp } from './support/app.js'
import { openPage, screenshot } from './support/browser.js'

let url: string

beforeAll(async () => {
  const app = await makeApp('vite', { overlay: 'react-browser' })
  await app.run('npm', 'run', 'build')
  ;({ url } = await app.serve('built'))
})

describe.each(['useTransition', 'useDeferredValue'])('50 slow components under %s', (hook) => {
  /** Mounts them and then updates them. Gives the commits that showed two numbers, for each. */
  async function tornCommits(reader: string) {
    const page = await openPage(`${url}/?reader=${reader}&with=${hook}`)
    const torn = []
    for (const round of [1, 2]) {
      await page.click('button')
      await expect.poll(() => page.locator(`li[data-round="${round}"]`).count()).toBe(50)
      const { interruptedAt, commits } = await page.evaluate('report')
      expect(interruptedAt[round - 1], 'the write came in mid-render').toBeLessThan(50)
      expect(await page.locator('li').last().textContent()).toBe(String(round))
      torn.push(commits.filter((numbers) => numbers.length > 1).length)
      await page.evaluate('report.commits = []')
    }
    await page.close()
    return { onMount: torn[0], onUpdate: torn[1] }
  }

  it.each(['useValue', 'useFunState', 'For'])('do not tear with %s', async (reader) => {
    expect(await tornCommits(reader)).toEqual({ onMount: 0, onUpdate: 0 })
  })

  it('do tear when they read with no hook, so the page can tell', async () => {
    const { onMount, onUpdate } = await tornCommits('nothing')
    expect(Math.min(onMount, onUpdate)).toBeGreaterThan(0)
  })
})

const stateOf = async (page) => JSON.parse(await page.textContent('output'))
const caretOf = (page, field) => page.$eval(field, ({ selectionStart }) => selectionStart)

describe.each(['#input', '#textarea'])('bindValue on %s', (field) => {
  async function openBetween(first: string, last: string) {
    const page = await openPage(url)
    await page.locator(field).pressSequentially(first + last)
    await page.keyboard.press('ArrowLeft')
    return page
  }

  it('keeps the caret when typing in the middle', async () => {
    const page = await openBetween('a', 'e')
    await page.keyboard.type('bcd')
    expect([(await stateOf(page)).text, await caretOf(page, field)]).toEqual(['abcde', 4])
  })

  it('lets an input method compose in the middle', async () => {
    const page = await openBetween('(', ')')
    const ime = await page.context().newCDPSession(page)
    await page.evaluate("starts = 0; addEventListener('compositionstart', () => starts++)")
    for (const text of ['n', 'に', 'にh', 'にほ', 'にほん']) {
      const caret = { selectionStart: text.length, selectionEnd: text.length }
      await ime.send('Input.imeSetComposition', { text, ...caret })
      expect((await stateOf(page)).text).toBe(`(${text})`)
    }
    await ime.send('Input.insertText', { text: '日本' })
    expect([(await stateOf(page)).text, await caretOf(page, field)]).toEqual(['(日本)', 3])
    expect(await page.evaluate('starts')).toBe(1)
  })
})

describe.each(['#number', '#decimal'])('bindNumber on %s', (field) => {
  it('keeps each half-typed number on the way to -1.05, and back', async () => {
    const page = await openPage(url)
    await page.focus(field)
    const amounts = []
    for (const key of [...'-1.05', 'Backspace', 'Backspace', '7', ...Array(4).fill('Backspace')]) {
      await page.keyboard.press(key)
      amounts.push((await stateOf(page)).amount)
    }
    expect(amounts.slice(0, 8)).toEqual([null, -1, -1, -1, -1.05, -1, -1, -1.7])
    expect(amounts.at(-1)).toBe(null)
  })

  it('shows the state again when a half-typed number is left', async () => {
    const page = await openPage(url)
    await page.locator(field).pressSequentially('2.5e')
    await page.keyboard.press('Tab')
    expect([await page.inputValue('#number'), await page.inputValue('#decimal')]).toEqual([
      '2.5',
      '2.5',
    ])
  })
})

it('keeps focus, caret and text in a row that For moves', async () => {
  const page = await openPage(url)
  const order = () => page.$$eval('fieldset input', (inputs) => inputs.map(({ id }) => id).join(''))
  await page.locator('#a').pressSequentially('14')
  await page.keyboard.press('ArrowLeft')
  await page.keyboard.press('PageDown')
  expect(await order()).toBe('bca')
  await page.keyboard.type('2')
  await page.keyboard.press('PageUp')
  await page.keyboard.type('3')
  expect([await order(), await page.inputValue('#a')]).toEqual(['abc', '1234'])
  await screenshot(page, 'react-form')
})

it('shows the state in bound fields after a form action, and after a reset button', async () => {
  const page = await openPage(`${url}/?order`)
  const shown = () => page.evaluate('Object.fromEntries(new FormData(document.forms[0]))')
  await page.check('[name=agreed]')
  await page.check('[value=large]')
  await page.selectOption('select', 'blue')
  await page.fill('[name=note]', 'unbound')
  await page.fill('[name=amount]', '25')
  await page.keyboard.press('Enter')
  await expect.poll(() => page.inputValue('[name=note]')).toBe('')
  expect(await shown()).toEqual({
    agreed: 'on',
    size: 'large',
    colour: 'blue',
    amount: '25',
    note: '',
  })
  await page.click('[type=reset]')
  expect(await shown()).toEqual({ size: 'small', colour: 'red', amount: '1', note: '' })
})

import { beforeAll, describe, expect, it } from 'vitest'
import { violations } from './support/accessibility.js'
import { makeApp } from './support/app.js'
import { openPage, screenshot } from './support/browser.js'
import { versions } from './support/versions.js'

let url: string

beforeAll(async () => {
  const packages = ['zod', 'valibot'].map((name) => `${name}@${versions[name]}`)
  const app = await makeApp('vite', { overlay: 'forms', packages })
  await app.run('npm', 'run', 'build')
  ;({ url } = await app.serve('built'))
})

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key)
}

const focused = (page) => page.evaluate(() => document.activeElement.name)
const alerts = async (page) => (await page.getByRole('alert').allTextContents()).filter(Boolean)
const sent = async (page) => JSON.parse((await page.textContent('output')) || 'null')

/** The invalid inputs as the browser describes them to a screen reader. */
async function described(page) {
  const session = await page.context().newCDPSession(page)
  const { nodes } = await session.send('Accessibility.getFullAXTree')
  return nodes
    .filter(({ properties = [] }) =>
      properties.some(({ name, value }) => name === 'invalid' && value.value === 'true'),
    )
    .filter(({ role }) => role.value !== 'form')
    .map(({ name, description }) => `${name.value.trim()}: ${description?.value}`)
    .sort()
}

/** Presses Enter, and waits until the focus is on the input of this name. */
async function submitUntil(page, name) {
  await press(page, 'Enter')
  await expect.poll(() => focused(page)).toBe(name)
}

async function fillByKeyboard(page) {
  await page.getByLabel('Name').waitFor()
  await press(page, 'Tab', 'Tab', 'Backspace')
  await submitUntil(page, 'name')
  await expect.poll(() => alerts(page)).toHaveLength(4)
  expect(await described(page)).toEqual([
    'Guest 1: Name the guest',
    'I agree: Agree to the terms',
    'Name: Enter a name',
    'Seats: Enter a number',
    'free: Choose a plan',
    'paid: Choose a plan',
  ])
  expect(await violations(page)).toEqual([])
  await screenshot(page, 'form-errors')
  await page.keyboard.type(' Ada')
  await submitUntil(page, 'seats')
  await page.keyboard.type('2')
  await submitUntil(page, 'plan')
  await press(page, 'ArrowDown')
  await submitUntil(page, 'guests.0')
  await page.keyboard.type('Grace')
  await submitUntil(page, 'agreed')
  await press(page, 'Space', 'Enter')
}

describe.each(['zod', 'valibot'])('a form with %s', (library) => {
  it('leads the keyboard from error to error, describes each, and sends the output', async () => {
    const page = await openPage(`${url}/?${library}`)
    await fillByKeyboard(page)
    await expect
      .poll(() => sent(page))
      .toEqual({ name: 'Ada', seats: 2, plan: 'paid', guests: ['Grace'], agreed: true })
    expect([await alerts(page), await violations(page)]).toEqual([[], []])
  })

  it('drops the late answer about a name that has been replaced', async () => {
    const page = await openPage(`${url}/?${library}`)
    await page.clock.install()
    await page.getByLabel('Name').fill('slow')
    await press(page, 'Tab')
    await expect.poll(() => alerts(page)).toEqual(['This name is taken'])
    await page.getByLabel('Name').fill('slower')
    await page.getByLabel('Name').fill('quick')
    await page.clock.runFor(1000)
    expect(await alerts(page)).toEqual([])
  })
})

it('moves the error of an empty guest past another empty one', async () => {
  const page = await openPage(url)
  await page.getByLabel('Guest 1').focus()
  await press(page, 'Tab', 'Enter')
  await expect.poll(() => described(page)).toEqual(['Guest 1: Name the guest'])
  await press(page, 'Tab', 'Enter')
  await expect.poll(() => described(page)).toEqual(['Guest 2: Name the guest'])
})

it("posts to the form's own action once the checks pass, and keeps what was typed", async () => {
  const page = await openPage(`${url}/?action`)
  await fillByKeyboard(page)
  await expect
    .poll(() => sent(page))
    .toEqual({ name: ' Ada', seats: '2', plan: 'paid', 'guests.0': 'Grace', agreed: 'on' })
  expect(await page.getByLabel('I agree').isChecked()).toBe(true)
  expect(await page.getByLabel('Seats').inputValue()).toBe('2')
})

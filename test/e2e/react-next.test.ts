import { beforeAll, expect, it } from 'vitest'
import { makeApp } from './support/app.js'
import { newContext, openPage, screenshot } from './support/browser.js'

let url: string

beforeAll(async () => {
  const app = await makeApp('next-app', { overlay: 'react-next' })
  await app.run('npm', 'run', 'build')
  ;({ url } = await app.serve('built'))
})

/** Opens the page, and waits until React has hydrated the part that was streamed last. */
async function open(query: string, context?) {
  const page = await openPage(`${url}/?${query}`, context)
  await page.waitForFunction(() =>
    Object.keys(document.querySelector('#late') ?? {}).some((key) => key.startsWith('__react')),
  )
  return page
}

const greetings = (page) => page.locator('p').allTextContents()

it('gives two requests that render at the same time a state each', async () => {
  const [lovelace, hopper] = await Promise.all(
    ['lovelace', 'hopper'].map(async (user) => (await fetch(`${url}/?user=${user}&meet=1`)).text()),
  )
  for (const [html, own, other] of [
    [lovelace, 'lovelace', 'hopper'],
    [hopper, 'hopper', 'lovelace'],
  ]) {
    expect(html).toContain(`<p id="early">${own} in light</p>`)
    expect(html).toContain(`<p id="late">${own} in light</p>`)
    expect(html).not.toContain(other)
  }
})

it('hydrates both without a warning, and each is interactive afterwards', async () => {
  const [ada, grace] = await Promise.all([open('user=ada&meet=1'), open('user=grace&meet=1')])
  await ada.fill('input', 'typed')
  await ada.click('text=Add')
  await grace.click('text=Dark')
  await expect.poll(() => ada.locator('li').allTextContents()).toEqual(['by ada', 'typed'])
  await expect.poll(() => greetings(grace)).toEqual(['grace in dark', 'grace in dark'])
  expect(await greetings(ada)).toEqual(['ada in light', 'ada in light'])
  await screenshot(ada, 'react-next')
})

it('hydrates light HTML when storage says dark, in the streamed part too, then turns dark', async () => {
  const context = await newContext()
  const first = await open('user=ada', context)
  await first.click('text=Dark')
  await expect.poll(() => first.evaluate(() => localStorage.theme)).toContain('dark')
  const second = await open('user=ada', context)
  await expect.poll(() => greetings(second)).toEqual(['ada in dark', 'ada in dark'])
})

it('keeps the state through a navigation, with the synced prop in step', async () => {
  const page = await open('user=ada')
  await page.click('text=Be Joan')
  await expect.poll(() => greetings(page)).toEqual(['joan in light', 'joan in light'])
  expect(await page.locator('li').allTextContents()).toEqual(['by ada'])
})

it('shows </script> in the state as text', async () => {
  const user = '</script><script>document.title = "run"</script>'
  const page = await open(`user=${encodeURIComponent(user)}`)
  expect(await page.textContent('#early')).toBe(`${user} in light`)
  expect(await page.title()).not.toBe('run')
})

// Follows docs/tutorial.md from an empty folder: each command is run, and each file is written.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { expect, it } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { appAt, scratchFolder } from './support/app.js'
import { openPage, screenshot } from './support/browser.js'
import { checkout } from './support/shell.js'
import { versions } from './support/versions.js'

const steps = readFileSync(join(checkout, 'docs/tutorial.md'), 'utf8').split(/^## \d\. /m)
let app = appAt(scratchFolder())

/** The command with the clone's path, and with versions that run on the oldest Node. */
const pinned = (line: string) =>
  line
    .replace('../../funlens', `"${checkout}"`)
    .replace('vite@latest', `vite@${versions['create-vite']}`)
    .replace(/ zod$/, ` zod@${versions.zod}`)
    .replace(/ vitest$/, ` vitest@${manifest.devDependencies.vitest}`)

/** Does what these steps say, and gives what their commands printed. */
async function follow(...numbers: number[]): Promise<string> {
  let printed = ''
  const text = numbers.map((number) => steps[number]).join('\n')
  for (const [, language, code] of text.matchAll(/^```(\w+)\n(.*?)^```/gms)) {
    if (language !== 'sh') app.write({ [code.match(/^\/\/ (\S+)/)[1]]: code })
    else {
      for (const line of code.trim().split('\n')) {
        if (line.startsWith('cd ')) app = appAt(join(app.root, line.slice(3)))
        else printed += await app.run('env', 'npm_config_yes=true', 'sh', '-c', pinned(line))
      }
    }
  }
  return printed
}

const heading = (page: Page) => expect.poll(() => page.getByRole('heading').textContent())

async function add(page: Page, name: string): Promise<void> {
  await page.getByLabel('Item').fill(name)
  await page.getByRole('button', { name: 'Add' }).click()
  await page.getByLabel(name).waitFor()
}

it('has a list and a checked form after four steps', async () => {
  await follow(1, 2, 3, 4)
  const server = await app.serve('dev')
  const page = await openPage(server.url)
  await add(page, 'Tea')
  await add(page, 'Milk')
  await page.getByLabel('Tea').check()
  await heading(page).toBe('1 to buy')
  await page.getByRole('button', { name: 'Add' }).click()
  await expect.poll(() => page.getByRole('alert').textContent()).toBe('Enter a name')
  await page.close()
  await server.stop()
})

it('ends with tests that pass, and an app that saves, undoes and speaks German', async () => {
  expect(steps).toHaveLength(8)
  expect(await follow(5, 6, 7)).toContain('2 passed (2)')
  await app.run('npm', 'run', 'lint')
  const page = await openPage((await app.serve()).url)
  await add(page, 'Tea')
  await add(page, 'Milk')
  await heading(page).toBe('2 items to buy')
  await page.getByRole('button', { name: 'Undo' }).click()
  await heading(page).toBe('1 item to buy')
  await page.reload()
  await page.getByRole('button', { name: 'Deutsch' }).click()
  await heading(page).toBe('Noch 1 Artikel')
  await screenshot(page, 'tutorial')
})

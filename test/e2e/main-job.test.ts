import { cpSync, existsSync, realpathSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeAll, describe, expect, it } from 'vitest'
import { appAt, makeApp, scratchFolder, type App } from './support/app.js'
import { openPage, screenshot } from './support/browser.js'
import { serve } from './support/serve.js'
import { checkout, run } from './support/shell.js'

/** The checkout as someone else would get it, with changes that are not committed yet. */
async function freshClone(): Promise<App> {
  const clone = appAt(scratchFolder())
  const listed = await run(
    ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'],
    { cwd: checkout },
  )
  for (const path of listed
    .split('\0')
    .filter((path) => path && existsSync(join(checkout, path)))) {
    cpSync(join(checkout, path), join(clone.root, path))
  }
  await clone.run('git', 'init')
  await clone.run('git', 'add', '.')
  await clone.run(
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '-m',
    'Copy',
  )
  return clone
}

describe('a stock Vite app with a store, a hook and a translation', () => {
  let app: App

  beforeAll(async () => {
    app = await makeApp('vite', { overlay: 'main-job' })
    await app.funlens('init', '--locales', 'en,de')
    await app.funlens('add', 'store', 'todos', '--field', 'items:string[]')
    await app.funlens('add', 'hook', 'useItems', '--store', 'todos', '--path', 'items')
    const add = (message: string, ...flags: string[]) =>
      app.funlens('add', 'translation', 'todos.count', message, ...flags)
    await add('{count, plural, one {# task} other {# tasks}}')
    await add('{count, plural, one {# Aufgabe} other {# Aufgaben}}', '--locale', 'de')
  })

  it('passes its own build, and its own lint with no warning', async () => {
    await app.run('npm', 'run', 'build')
    await app.run('npm', 'run', 'lint', '--', '--deny-warnings')
  })

  it('counts clicks in the right plural, and switches to German', async () => {
    const page = await openPage((await app.serve()).url)
    const text = () => page.textContent('p')
    await expect.poll(text).toBe('0 tasks')
    await page.click('text=Add')
    await expect.poll(text).toBe('1 task')
    await page.click('text=Deutsch')
    await expect.poll(text).toBe('1 Aufgabe')
    await page.click('text=Add')
    await expect.poll(text).toBe('2 Aufgaben')
  })

  it('does not build with a wrong key, a wrong path, or a missing or mistyped argument', async () => {
    const lines = [
      `import { i18n } from './i18n/index.ts'`,
      `import { todosStore } from './stores/todos.ts'`,
      `const { t, d } = await i18n.translator('en')`,
      `t('todos.count', { count: todosStore.shared.state.at('items').get().length })`,
      `t('todos.cuont', { count: 1 })`,
      `t(d.todos.cuont, { count: 1 })`,
      `todosStore.shared.state.at('itmes')`,
      `t(d.todos.count)`,
      `t(d.todos.count, { count: 'one' })`,
    ]
    app.write({ 'src/wrong.ts': lines.join('\n') })
    const { code, output } = await app.attempt('npm', 'run', 'build')
    rmSync(join(app.root, 'src/wrong.ts'))
    const faulty = new Set(
      Array.from(output.matchAll(/wrong\.ts[(:](\d+)/g), ([, line]) => Number(line)),
    )
    expect(code).not.toBe(0)
    expect([...faulty], output).toEqual([5, 6, 7, 8, 9])
  })

  it.each([
    ['add', 'store', 'todos'],
    ['add', 'translation', 'broken', '{count, plural, one {#}'],
  ])('refuses "%s %s %s" in one paragraph, and stays as it was', async (...args) => {
    await app.run('git', 'init')
    await app.run('git', 'add', '.')
    const { code, output } = await app.attempt('node_modules/.bin/funlens', ...args)
    expect(code).not.toBe(0)
    expect(output).toMatch(/^error: /)
    expect(output).not.toMatch(/\n\n|\n\s+at /)
    expect(await app.run('git', 'ls-files', '--modified', '--others', '--exclude-standard')).toBe(
      '',
    )
  })
})

describe('a fresh clone', () => {
  let clone: App
  beforeAll(async () => void (clone = await freshClone()))

  it('installs from a git URL, and can then make an app that installs and builds', async () => {
    const user = appAt(scratchFolder())
    user.write({ 'package.json': '{}' })
    await user.run('npm', 'install', `git+${pathToFileURL(clone.root)}`)
    await user.funlens('create', 'app')
    await appAt(join(user.root, 'app')).run('npm', 'run', 'build')
  })

  it('serves the demo on npm start, with one React and nothing for git to see', async () => {
    const { url } = await serve(
      (port) => ['npm', 'start', '--', '--host', '127.0.0.1', '--port', port],
      { cwd: clone.root },
    )
    const page = await openPage(url)
    await expect.poll(() => page.textContent('#root')).toMatch(/\w/)
    await screenshot(page, 'demo')

    const demo = join(clone.root, 'demo')
    const reactFrom = (folder: string) =>
      createRequire(join(realpathSync(folder), 'index.js')).resolve('react')
    expect(reactFrom(join(demo, 'node_modules/funlens'))).toBe(reactFrom(demo))
    expect(await clone.run('git', 'status', '--porcelain')).toBe('')
  })
})

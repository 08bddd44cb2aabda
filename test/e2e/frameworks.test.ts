import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { afterAll, beforeAll, describe, expect, inject, it, vi } from 'vitest'
import { appAt, generateApp, scratchFolder, type App } from './support/app.js'
import { openPage } from './support/browser.js'
import { checkout } from './support/shell.js'
import { versions } from './support/versions.js'

const plural = (one: string, other: string) => `{count, plural, one {# ${one}} other {# ${other}}}`
const everyAdd = [
  ['add', 'store', 'todos', '--field', 'title:string=Untitled', '--persist', '--undo', '--sync'],
  ['add', 'store', 'profile', '--from', 'package.json'],
  ['add', 'field', 'todos', 'count:number=0'],
  ['add', 'action', 'todos', 'clear'],
  ['add', 'action', 'todos', 'load', '--async'],
  ['add', 'event', 'saved', '--payload', '{ id: string }'],
  ['add', 'locale', 'de'],
  ['add', 'translation', 'todos.count', plural('task', 'tasks')],
  ['add', 'translation', 'todos.count', plural('Aufgabe', 'Aufgaben'), '--locale', 'de'],
]
const addHook = ['add', 'hook', 'useCount', '--store', 'todos', '--path', 'count']

/** A small project, where a framework's generator needs the network or there is none. */
function fixture(name: string, pins: Record<string, string> = {}) {
  return async () => {
    const app = appAt(scratchFolder())
    cpSync(join(checkout, 'test/fixtures/projects', name), app.root, { recursive: true })
    const manifest = JSON.parse(app.read('package.json'), (key, value) => pins[key] ?? value)
    app.write({ 'package.json': JSON.stringify(manifest, null, 2) })
    return app
  }
}

const pinned = (version: string, ...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, version]))

async function plain() {
  const app = await fixture('plain')()
  await app.run('npm', 'pkg', 'set', `devDependencies.typescript=${versions.typescript}`)
  return app
}

async function viteWithPnpm() {
  const app = await generateApp('vite-js')
  await app.run('pnpm', 'install')
  return app
}

const page = (from: string) => `export { default } from '${from}'\n`
const build = ['npm', 'run', 'build']
const typecheck = ['npm', 'run', 'typecheck']

const projects = [
  {
    name: 'Vite',
    make: () => generateApp('vite'),
    counter: 'src/App.tsx',
    checks: [build, ['npm', 'run', 'lint', '--', '--deny-warnings']],
    instance: 'shared',
  },
  {
    name: 'Vite in JavaScript, with pnpm',
    make: viteWithPnpm,
    counter: 'src/App.jsx',
    checks: [['pnpm', 'run', 'build']],
    instance: 'shared',
    lockfile: 'pnpm-lock.yaml',
  },
  {
    name: "Next's App Router, with src/",
    make: () => generateApp('next-app'),
    counter: 'src/Counter.tsx',
    files: { 'src/app/page.tsx': page('../Counter') },
    checks: [build],
    instance: 'provided',
  },
  {
    name: "Next's Pages Router in JavaScript, with no src/",
    make: () => generateApp('next-pages'),
    counter: 'Counter.jsx',
    files: { 'pages/index.js': page('../Counter') },
    checks: [build],
    instance: 'provided',
  },
  {
    name: 'React Router',
    make: fixture(
      'react-router',
      pinned(versions['react-router'], 'react-router', '@react-router/dev', '@react-router/node'),
    ),
    counter: 'app/Counter.tsx',
    files: { 'app/routes/home.tsx': page('../Counter') },
    checks: [typecheck, build],
  },
  {
    name: 'Remix on React 18',
    make: fixture(
      'remix',
      pinned(versions.remix, '@remix-run/dev', '@remix-run/node', '@remix-run/react'),
    ),
    counter: 'app/Counter.tsx',
    files: { 'app/routes/_index.tsx': page('../Counter') },
    checks: [typecheck, build],
  },
  {
    name: 'Node in TypeScript',
    make: plain,
    checks: [build],
    script: (path) => `./dist/${path}.js`,
  },
  {
    name: 'Node in CommonJS',
    make: fixture('plain-js'),
    checks: [],
    script: (path) => `./${path}.mjs`,
  },
]

function sources(folder: string): Record<string, string> {
  const entries = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (entry.name === 'node_modules') return []
    return entry.isFile() ? [[path, readFileSync(path, 'latin1')]] : Object.entries(sources(path))
  })
  return Object.fromEntries(entries)
}

/** Funlens as `npx` would run it: from outside the project, which does not depend on it yet. */
let outside: string

beforeAll(async () => {
  const tool = appAt(scratchFolder())
  tool.write({ 'package.json': '{}' })
  await tool.run('npm', 'install', inject('tarball'))
  outside = join(tool.root, 'node_modules/.bin/funlens')
  // A link, because apps get no PATH entry that is inside the checkout.
  const pnpm = appAt(scratchFolder())
  await pnpm.run('ln', '-s', join(checkout, 'test/e2e/node_modules/.bin/pnpm'), 'pnpm')
  vi.stubEnv('PATH', pnpm.root + delimiter + process.env.PATH)
})

describe.each(projects)('$name', ({ make, counter, files, checks, instance, script, lockfile }) => {
  const commands = counter ? [...everyAdd, addHook] : everyAdd
  let app: App

  beforeAll(async () => {
    app = await make()
    await app.run(outside, 'init', '--yes')
    for (const args of commands) await app.funlens(...args)
    const component = readFileSync(join(checkout, 'test/e2e/apps/matrix/Counter.jsx'), 'utf8')
    app.write({ ...(counter && { [counter]: component }), ...files })
  })
  afterAll(() => void (process.env.KEEP_APPS || rmSync(app.root, { recursive: true, force: true })))

  it('is installed by its own package manager', () => {
    const lockfiles = ['package-lock.json', 'pnpm-lock.yaml'].filter((name) =>
      existsSync(join(app.root, name)),
    )
    expect(lockfiles).toEqual([lockfile ?? 'package-lock.json'])
    expect(app.read(lockfiles[0])).toContain('.funlens/funlens-')
  })

  it('is not changed by running everything again', async () => {
    const before = sources(app.root)
    const [addTodos, ...rest] = commands
    for (const args of [['init', '--yes'], ...rest]) await app.funlens(...args)
    // The store has grown since it was made, so it is in the way of a new one.
    expect(await app.attempt('node_modules/.bin/funlens', ...addTodos)).toMatchObject({ code: 1 })
    expect(sources(app.root)).toEqual(before)
  })

  if (checks.length) {
    it('passes its own checks', async () => {
      for (const check of checks) {
        const { code, output } = await app.attempt(...check)
        expect(code, output).toBe(0)
      }
    })
  }

  if (script) {
    it('runs in Node, and lets it exit', async () => {
      const code = `import { todosStore } from '${script('stores/todos')}'
        import { bus } from '${script('events/index')}'
        import { i18n } from '${script('i18n/index')}'
        const { t } = await i18n.translator('de')
        const count = todosStore.shared.state.prop('count')
        bus.on('saved', () => count.set(1))
        bus.emit('saved', { id: 'a' })
        console.log(t('todos.count', { count: count.get() }))`
      expect(await app.run('node', '--input-type=module', '--eval', code)).toBe('1 Aufgabe\n')
    })
  }

  if (instance) {
    it(`runs in Chromium, on a store that is ${instance}`, async () => {
      const server = await app.serve()
      const tab = await openPage(server.url)
      await tab.waitForSelector('[data-hydrated]')
      const shows = (id: string, text: string, where = tab) =>
        expect.poll(() => where.textContent(`#${id}`)).toBe(text)
      await shows('instance', instance)
      await tab.click('text=Add')
      await shows('count', '1 task')
      await tab.click('text=Undo')
      await shows('count', '0 tasks')
      await tab.click('text=Save')
      await shows('saved', 'a')

      const other = await openPage(server.url, tab.context())
      await other.waitForSelector('[data-hydrated]')
      await tab.click('text=Add')
      await shows('count', '1 task', other)
      await other.close()
      await tab.reload()
      await shows('count', '1 task')
      await tab.click('text=Deutsch')
      await shows('count', '1 Aufgabe')
      await server.stop()
    })
  }
})

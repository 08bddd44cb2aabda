import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { createContext, runInContext } from 'node:vm'
import { beforeAll, describe, expect, inject, it, vi } from 'vitest'
import { describeOnPhone } from './expo-phone.js'
import { appAt, scratchFolder, type App } from './support/app.js'
import { versions } from './support/versions.js'

const polish = '{count, plural, one {# zadanie} few {# zadania} many {# zadań} other {# zadania}}'
const commands = [
  ['init', '--yes'],
  ['add', 'store', 'todos', '--field', 'title:string=Untitled', '--persist', '--undo', '--sync'],
  ['add', 'store', 'profile', '--from', 'app.json'],
  ['add', 'field', 'todos', 'count:number=0'],
  ['add', 'action', 'todos', 'clear'],
  ['add', 'action', 'todos', 'load', '--async'],
  ['add', 'hook', 'useCount', '--store', 'todos', '--path', 'count'],
  ['add', 'event', 'saved', '--payload', '{ id: string }'],
  ['add', 'locale', 'pl'],
  ['add', 'translation', 'todos.count', '{count, plural, one {# task} other {# tasks}}'],
  ['add', 'translation', 'todos.count', polish, '--locale', 'pl'],
]

let app: App
const repeats: string[] = []
let recipeOutput = ''

beforeAll(async () => {
  vi.stubEnv('EXPO_OFFLINE', '1')
  vi.stubEnv('EXPO_NO_TELEMETRY', '1')
  // What create-expo-app unpacks.
  const folder = appAt(scratchFolder())
  const template = 'expo-template-blank-typescript'
  await folder.run('npm', 'pack', `${template}@${versions[template]}`)
  await folder.run('tar', '-xzf', `${template}-${versions[template]}.tgz`)
  app = appAt(join(folder.root, 'package'))
  await app.run('npm', 'pkg', 'set', 'jest.preset=jest-expo', 'devDependencies.jest=^29.7.0')
  await app.run('npm', 'pkg', 'set', `devDependencies.jest-expo=${versions['jest-expo']}`)
  const sdk = JSON.parse(app.read('package.json')).dependencies
  await app.run(
    'npm',
    'install',
    inject('tarball'),
    `hermes-engine-cli@${versions['hermes-engine-cli']}`,
    `react-dom@${sdk.react}`,
    `react-native-web@${versions['react-native-web']}`,
  )
  for (const args of commands) await app.funlens(...args)
  const [init, , ...rest] = commands
  for (const args of [init, ...rest]) repeats.push(await app.funlens(...args))

  // What `expo lint` sets up. It comes late, since each command would now run it.
  const lint = ['eslint@9', `eslint-config-expo@${versions['eslint-config-expo']}`]
  await app.run('npm', 'install', '--save-dev', ...lint)
  app.write({ 'eslint.config.js': "module.exports = require('eslint-config-expo/flat')\n" })
  for (const name of ['board', 'view']) recipeOutput += await app.funlens('add', 'recipe', name)
  app.overlay('expo')
})

const exportApp = (...flags: string[]) => app.run('node_modules/.bin/expo', 'export', ...flags)

function bundlePath(platform: string, output = 'dist'): string {
  const folder = `${output}/_expo/static/js/${platform}`
  const bundle = readdirSync(join(app.root, folder)).find((name) => !name.endsWith('.map'))
  return join(folder, bundle)
}

it('is not changed by running everything again', () => {
  for (const output of repeats) expect(output).toContain('Nothing to change.')
})

it('passes its type check', async () => {
  expect(await app.attempt('node_modules/.bin/tsc', '--noEmit')).toEqual({ code: 0, output: '' })
})

it('has recipes that pass its lint with no rule turned off', async () => {
  expect(recipeOutput).not.toMatch(/lint rules|lint has more/)
  await app.run('node_modules/.bin/expo', 'lint', 'components', '--max-warnings', '0')
})

it('runs under jest-expo as that comes', async () => {
  expect(await app.run('node_modules/.bin/jest')).toContain('4 passed')
})

describe('its export', () => {
  beforeAll(async () => {
    await exportApp('--source-maps', '--output-dir', 'release')
  })

  it.each(['android', 'ios'])(
    'is Hermes bytecode for %s, without the parts of funlens that it does not use',
    (platform) => {
      const bundle = bundlePath(platform, 'release')
      expect(bundle).toMatch(/\.hbc$/)
      const sources = JSON.parse(app.read(`${bundle}.map`)).sources.join('\n')
      expect(sources).toContain('funstate/addons/persist/persist.js')
      expect(sources).toContain('components/board/useDragGesture.ts')
      expect(sources).not.toMatch(
        /\/immer\/|icu-messageformat-parser|addons\/devtools|dist\/cjs\/lib/,
      )
    },
  )

  describeOnPhone(() => join(app.root, 'release'))
})

async function exportHeadless(...flags: string[]): Promise<string> {
  app.write({ 'metro.config.js': app.read('headless/metro.config.cjs') })
  await app.run('npm', 'pkg', 'set', 'main=headless/main.js')
  await exportApp('--platform', 'android', '--no-bytecode', ...flags)
  return app.read(bundlePath('android'))
}

it('saves, shows plurals and switches language without what Hermes lacks', async () => {
  const bundle = await exportHeadless()

  const reported = new Promise((report) => {
    // A new context has the language alone. The rest is what React Native adds to it.
    const host = { setTimeout, clearTimeout, queueMicrotask, AbortController, console, performance }
    const context = createContext({ ...host, report })
    const prelude = `const { Collator, NumberFormat, DateTimeFormat, getCanonicalLocales } = Intl
      globalThis.Intl = { Collator, NumberFormat, DateTimeFormat, getCanonicalLocales }
      globalThis.window = globalThis
      delete globalThis.FinalizationRegistry`
    runInContext(`{${prelude}}`, context)
    runInContext(bundle, context)
  })
  expect(await reported).toBe('1 task, 2 zadania, 5 zadań')
})

const hermesFolder = {
  'linux x64': 'linux64-bin',
  'darwin x64': 'osx-bin',
  'darwin arm64': 'osx-bin',
}[`${process.platform} ${process.arch}`]

it.runIf(hermesFolder)('does so on Hermes itself', async () => {
  // The syntax that Expo compiles to for a Hermes before 1.0.
  const preset = "['babel-preset-expo', { unstable_transformProfile: 'hermes-v0' }]"
  app.write({
    'babel.config.js': app.read('babel.config.js').replace(/.babel-preset-expo./, preset),
  })
  const bundle = await exportHeadless('--clear')
  app.write({ 'run.js': `(function () {${app.read('headless/old-hermes.js')}})();\n${bundle}` })
  const hermes = `node_modules/hermes-engine-cli/${hermesFolder}/hermes`
  expect(await app.run(hermes, '-w', 'run.js')).toBe('1 task, 2 zadania, 5 zadań\n')
})

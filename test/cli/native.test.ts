import { join } from 'node:path'
import { transformSync } from '@babel/core'
import { build } from 'esbuild'
import { describe, expect, it } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { entries, exportedNames } from '../support/surface.js'
import { checkout, makeFolder, succeed } from './support/projects.js'

const storage = '@react-native-async-storage/async-storage'
const makeApp = (dependencies: object, files = {}) =>
  makeFolder({
    'package.json': { dependencies: { react: '*', funlens: '*', ...dependencies } },
    ...files,
  })
const addStore = ['add', 'store', 'a', '--persist', '--no-install']

it.each(['expo', 'react-native'])('saves a store on the device under %s', async (name) => {
  const app = makeApp({ [name]: '*' })
  await succeed(app, ...addStore)
  expect(app.read('stores/a.js')).toContain("saved: persistOnDevice(state, { key: 'a' })")
  expect(app.read('stores/persist-on-device.js')).toContain('storage: AsyncStorage')
  expect((await succeed(app, ...addStore)).stdout).toContain('Nothing to change.')
})

it('takes the AsyncStorage that the Expo SDK lists', async () => {
  const listed = { 'node_modules/expo/bundledNativeModules.json': { [storage]: '1.23.1' } }
  const app = makeApp({ expo: '*' }, listed)
  await succeed(app, ...addStore)
  expect(JSON.parse(app.read('package.json')).dependencies[storage]).toBe('1.23.1')
})

it('leaves a web app that uses react-native-web on localStorage', async () => {
  const app = makeApp({ vite: '*', 'react-native': '*' })
  await succeed(app, ...addStore)
  expect(app.read('stores/a.js')).toContain('saved: persist(')
})

it('keeps the plural rules in step with the locales', async () => {
  const app = makeApp({ expo: '*' })
  await succeed(app, 'init', '--locales', 'de-AT,tlh', '--no-install')
  await succeed(app, 'add', 'locale', 'pt-PT')
  expect(app.read('i18n/generated/polyfills.js').match(/(?<=locale-data\/)[\w-]+/g)).toEqual([
    'de',
    'en',
    'pt',
    'pt-PT',
  ])
})

it('builds no polyfills for an app that does not import them, until init is run again', async () => {
  const instance = "import { createI18n } from 'funlens/i18n'\n"
  const app = makeApp({ expo: '*' }, { 'i18n/instance.js': instance, 'i18n/locales/en.json': {} })
  await succeed(app, 'i18n', 'build')
  expect(app.exists('i18n/generated/polyfills.js')).toBe(false)
  await succeed(app, 'init', '--no-install')
  expect(app.read('i18n/instance.js')).toBe(`import './generated/polyfills'\n\n${instance}`)
  expect(app.exists('i18n/generated/polyfills.js')).toBe(true)
})

describe('funlens/babel', () => {
  const init = ['init', '--no-install']

  it.each([
    "module.exports = (api) => {\n  api.cache(true)\n  return { plugins: [«'funlens/babel', »'last'] }\n}\n",
    'module.exports = {\n  plugins: [«\n    "funlens/babel",»\n    require("a"),\n  ],\n};\n',
    "const config = { presets: ['a']«, plugins: ['funlens/babel']» }\nexport default config\n",
  ])('is added once to a Babel config: %s', async (marked) => {
    const app = makeApp({ expo: '*' }, { 'babel.config.js': marked.replace(/«[^»]*»/g, '') })
    await succeed(app, ...init)
    await succeed(app, ...init)
    expect(app.read('babel.config.js')).toBe(marked.replace(/[«»]/g, ''))
  })

  it('is left to the user where a config may have plugins from elsewhere', async () => {
    const config = 'module.exports = { ...base }\n'
    const app = makeApp({ expo: '*' }, { 'babel.config.js': config })
    expect((await succeed(app, ...init)).stdout).toContain("add 'funlens/babel' to the plugins")
    expect(app.read('babel.config.js')).toBe(config)
  })

  it("gets a new config with the installed Expo's own preset", async () => {
    const expo = { dependencies: { 'babel-preset-expo': '~54.0.1' } }
    const app = makeApp({ expo: '*' }, { 'node_modules/expo/package.json': expo })
    await succeed(app, ...init)
    expect(app.read('babel.config.js')).toContain("presets: ['babel-preset-expo']")
    expect(JSON.parse(app.read('package.json')).devDependencies).toEqual(expo.dependencies)
  })

  it('is not asked of an installed funlens that lacks it', async () => {
    const earlier = {
      'node_modules/funlens/package.json': {},
      'babel.config.js': 'export default {}',
    }
    const app = makeApp({ expo: '*' }, earlier)
    await succeed(app, ...init)
    expect(app.read('babel.config.js')).toBe('export default {}')
  })

  const transform = (code: string, envName = 'production') =>
    transformSync(code, { envName, plugins: [join(checkout, manifest.exports['./babel'])] }).code

  /** The files that a bundler which shakes no tree would take. */
  async function bundled(code: string) {
    const stdin = { contents: transform(code), resolveDir: checkout }
    const { metafile } = await build({ stdin, bundle: true, write: false, metafile: true })
    return Object.keys(metafile.inputs).join()
  }

  it('leaves out immer, the ICU parser and devtools, whichever entries are imported', async () => {
    const imports = entries.map(({ name }, at) => {
      const names = exportedNames()[name].filter(
        (each) => !/^(type |(update|defineLocale|devtools)$)/.test(each),
      )
      return `import { ${names.map((each) => `${each} as ${each}${at}`).join()} } from '${name}'`
    })
    const files = await bundled(imports.join('\n'))
    expect(files).toContain('persist.js')
    expect(files).not.toMatch(/immer|icu-messageformat-parser|devtools/)
  })

  it.each([
    ["import { update as edit, byId } from 'funlens'", 'immer'],
    ["import * as all from 'funlens/addons'", 'devtools'],
    ["import { defineLocale } from 'funlens/i18n'", 'icu-messageformat-parser'],
  ])('keeps what is asked for: %s', async (code, part) => {
    expect(await bundled(code)).toContain(part)
  })

  it.each(['development', 'test'])('changes nothing in %s', (envName) => {
    const code = "import { byId } from 'funlens';"
    expect(transform(code, envName)).toBe(code)
  })
})

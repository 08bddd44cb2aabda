import { expect, it } from 'vitest'
import { makeFolder, succeed } from './support/projects.js'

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

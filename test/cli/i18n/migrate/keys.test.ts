import { expect, it } from 'vitest'
import { refuse, succeed } from '../../support/projects.js'
import { component, importedApp, migrated, UNESCAPED } from './migrated.js'

const common = { save: 'Save', menu: { open: 'Open' } }

it('follows the default and fallback namespaces, and separators of the app’s own', async () => {
  const { page } = await migrated({
    options: `${UNESCAPED}, defaultNS: 'app', fallbackNS: 'common', nsSeparator: '|', keySeparator: '/', contextSeparator: '-'`,
    messages: { app: { title: 'Shop', 'title-short': 'S', 'a:b': 'Colon' }, common },
    page: component([
      "t('title')",
      "t('save')",
      "t('common|menu/open')",
      "t('a:b')",
      "t('title', { context: 'short' })",
    ]),
  })
  expect(page.match(/t\(.+/g)).toEqual([
    "t('app.title')",
    "t('common.save')",
    "t('common.menu.open')",
    "t('app.a:b')",
    "t('app.title-short')",
  ])
})

it('finds out from i18next’s files which namespace the import left without a prefix', async () => {
  const { page } = await migrated({
    options: `${UNESCAPED}, ns: ['menu', 'cart']`,
    messages: { menu: common, cart: { title: 'Cart' } },
    importFlags: ['--default-namespace', 'menu'],
    page: component(["t('menu.open')", "t('cart:title')"]),
  })
  expect(page.match(/t\(.+/g)).toEqual(["t('menu.open')", "t('cart.title')"])
})

it('makes a plural of default texts, as the import would have', async () => {
  const project = await migrated({
    page: component([
      "t('files', { count: n, defaultValue_one: 'A file', defaultValue_other: '{{count}} files' })",
    ]),
  })
  expect(project.page).toContain("t('files', { count: n })")
  expect(JSON.parse(project.read('src/i18n/locales/en.json')).files).toBe(
    '{count, plural, one {A file} other {{count} files}}',
  )
})

it('adds no message for a key that another file shows another text for', async () => {
  const project = await migrated({
    page: component(["t('fresh', 'One')"]),
    files: { 'src/Zebra.jsx': component(["t('fresh')"]) },
  })
  expect(project.page).toContain("lookup(t)('fresh', 'One')")
  expect(project.read('src/i18n/locales/en.json')).not.toContain('fresh')
  expect((await succeed(project, 'i18n', 'migrate')).stdout).toContain('Nothing to change.')
})

it('refuses options that it cannot read, until --options gives them', async () => {
  const project = await importedApp({
    options: '...shared',
    messages: { common },
    page: component(["t('save')"]),
  })
  expect(await refuse(project, 1, 'i18n', 'migrate')).toContain(
    "src/setup.js:3 computes i18next's options",
  )
  expect(await refuse(project, 2, 'i18n', 'migrate', '--options', '{a')).toContain('is not JSON')
  expect(await refuse(project, 2, 'i18n', 'migrate', '--options', '{"defaultNS":7}')).toContain(
    'cannot have 7 as "defaultNS"',
  )
  await succeed(project, 'i18n', 'migrate', '--options', '{"defaultNS":"common"}')
  expect(project.read('src/Page.jsx')).toContain("t('common.save')")
})

it('asks which default namespace holds where a provider names another', async () => {
  const project = await importedApp({
    page: 'export default <I18nextProvider defaultNS="cart" />\n',
  })
  expect(await refuse(project, 1, 'i18n', 'migrate')).toContain(
    'src/Page.jsx sets a default namespace',
  )
})

it('refuses a catalogue in which the import made one key of two messages', async () => {
  const project = await importedApp({
    messages: { translation: { cart: { title: 'Basket' } }, cart: { title: 'Cart' } },
  })
  expect(await refuse(project, 1, 'i18n', 'migrate')).toMatch(
    /both named "cart.title".*--default-namespace none/,
  )
})

it('asks for the import first', async () => {
  const project = await importedApp({ page: component(["t('title', 'Default')"]) })
  project.write({ 'src/i18n/locales/en.json': {} })
  expect(await refuse(project, 1, 'i18n', 'migrate')).toContain('funlens i18n import <folder>')
})

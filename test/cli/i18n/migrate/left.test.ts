import { expect, it } from 'vitest'
import { succeed } from '../../support/projects.js'
import { component, migrated } from './migrated.js'

const messages = {
  translation: {
    title: 'Shop',
    hello: 'Hi, {{name}}',
    loud: '{{name, uppercase}}!',
    link: '<a href="/">{{name}}</a>',
    file_one: 'A file',
    file_other: '{{count}} files',
    both: 'This &amp; that',
    menu: { open: 'Open' },
  },
}

/** Each line's reason for being left, by the line's code. */
function reasonsOf({ stdout, page }: { stdout: string; page: string }) {
  const lines = page.split('\n')
  const places = [...stdout.matchAll(/^src\/Page.jsx:(\d+) .*\n {2}(.*)/gm)]
  return Object.fromEntries(places.map(([, line, reason]) => [lines[line - 1].trim(), reason]))
}

it('leaves each call that would not show what it did, and says where and why', async () => {
  const reasons = {
    "t('titel')": 'is missing from the catalogue',
    "t('other:title', 'Default')": 'the keys of "other" have no prefix',
    "t('other:fresh', 'Default')": 'of which nothing has been imported',
    't(`errors.${n}`)': 'can be no key of the catalogue',
    "t('menu')": 'is a group of messages',
    "t('file_other', 'Files')": 'is now one form of "file"',
    "t('hello')": 'does not pass {name}',
    "t('file')": 'does not pass {count}',
    "t('loud', { name })": 'shows {{name, uppercase}}',
    "t('link', { name })": 'may become HTML',
    "t('title', { lng: 'de' })": 'asks for a language of its own',
    "t('title', { postProcess: 'x' })": 'uses the option postProcess',
    't(($) => $.title)': 'with a selector',
    "t('menu', AS_LIST)": 'uses returnObjects',
    't(...name)': 'cannot be told apart',
    "i18n.on('loaded', name)": 'i18n.current.subscribe',
    'i18n.changeLanguage()': 'may be given no tag',
    'name(<Trans>both</Trans>)': 'shows a message with &amp;',
    'name(<Trans shouldUnescape>title</Trans>)': 'uses shouldUnescape',
  }
  const page = `${component(Object.keys(reasons))}const AS_LIST = { returnObjects: true }\n`
  const project = await migrated({ options: '', messages, page })

  expect(project.page).toBe(page)
  expect(reasonsOf(project)).toEqual(
    Object.fromEntries(
      Object.entries(reasons).map(([code, why]) => [code, expect.stringContaining(why)]),
    ),
  )
  expect(project.stdout).toContain('Nothing to change.')
})

it('leaves values that i18next escapes wherever they may be set as HTML', async () => {
  const page = component([
    "const html = t('hello', { name })",
    "return <p title={t('hello', { name })} dangerouslySetInnerHTML={{ __html: html + t('title') }} />",
  ])
  const project = await migrated({ options: '', page })
  expect(Object.keys(reasonsOf(project))).toEqual(["const html = i18nextT('hello', { name })"])
  expect(project.stdout).toContain('i18next escaped values for HTML')
})

it('leaves a global t that runs as its module loads, and keeps both instances apart', async () => {
  const project = await migrated({
    page: `import i18n from 'i18next'

export const early = i18n.t('title')
export const late = () => i18n.t('title')
`,
  })
  expect(project.page).toBe(`import i18n from 'i18next'
import { i18n as i18nOfApp } from './i18n/index.ts'

export const early = i18n.t('title')
export const late = () => i18nOfApp.current.get().t('title')
`)
  expect(Object.values(reasonsOf(project))).toEqual([expect.stringContaining('runs once')])
})

it('leaves a global t that a call reaches while a module loads, in whichever file', async () => {
  const early = [
    "export const listed = [1].map(() => i18n.t('title'))",
    "export const atOnce = (() => i18n.t('title'))()",
    "function inner() { return i18n.t('title') }",
    "export const labels = { early: () => i18n.t('title'),",
    "export class Model { title = i18n.t('title')",
    "export default () => i18n.t('title')",
  ]
  const project = await migrated({
    page: `import i18n from 'i18next'
${early.slice(0, 4).join('\n')}
  late: () => i18n.t('title') }
${early[4]}
  late() { return i18n.t('title') } }
${early[5]}
export const outer = () => inner()
export const late = () => i18n.t('title')
`,
    files: {
      'src/all.js': "export * from './Page'\nexport { default as label } from './Page'\n",
      'src/columns.js': `import * as all from './all'
import { label, labels, late, Model } from './all'
export const columns = [all.outer(), labels.early(), new Model(), [1].map(label), () => late()]
`,
      'src/Page.test.js': "import { late } from './Page'\nlate()\n",
    },
  })
  expect(Object.keys(reasonsOf(project))).toEqual(early)
  expect(reasonsOf(project)[early[2]]).toContain('is reached from src/columns.js:3')
  expect(project.page.match(/current\.get\(\)\.t/g)).toHaveLength(3)
})

it('hands on no t while some function needs what only i18next’s has, and does once that is mended', async () => {
  const project = await migrated({
    page: component(['name(t)']),
    files: { 'src/list.js': "export const list = (t) => t('menu', { returnObjects: true })\n" },
  })
  expect(reasonsOf(project)['name(t)']).toContain(
    'at src/list.js:1 a handed t is called with returnObjects',
  )

  project.write({ 'src/list.js': "export const list = (t) => t('menu.open')\n" })
  await succeed(project, 'i18n', 'migrate')
  expect(project.read('src/Page.jsx')).toContain('name(lookup(t))')
})

it('leaves a class that shows a message whose format was lost', async () => {
  const page = `import { withTranslation } from 'react-i18next'

export default withTranslation()(class { render = () => this.props.t('loud', this.props) })
`
  const project = await migrated({ messages, page })
  expect(project.page).toBe(page)
  expect(project.stdout).toContain('a handed t is asked to format {{name, uppercase}}')
})

it('leaves the language to i18next where the app spells tags its own way', async () => {
  const project = await migrated({
    page: component(['i18n.changeLanguage(name)', 'name(i18n.language)']),
    files: { 'locales/pt_BR/translation.json': { title: 'Loja' } },
  })
  expect(Object.values(reasonsOf(project))).toEqual(
    Array(2).fill(expect.stringContaining('"pt_BR"')),
  )

  project.write({
    'src/all.js':
      "import pt from '../locales/pt_BR/translation.json'\nexport default { 'pt-BR': pt }",
  })
  await succeed(project, 'i18n', 'migrate')
  expect(project.read('src/Page.jsx')).toContain('i18n.setLocale(name)')
})

it('lists mocks, require, and a file that it cannot parse', async () => {
  const { stdout } = await migrated({
    files: {
      'src/a.test.js': "vi.mock('react-i18next')\n",
      'src/b.cjs': "const { t } = require('i18next')\n",
      'src/c.js': "import { t } from 'i18next'\n\nt(\n",
    },
  })
  expect(stdout).toMatch(/a\.test\.js:1 .*\n {2}is a mock/)
  expect(stdout).toMatch(/b\.cjs:1 .*\n {2}is not an import by name/)
  expect(stdout).toMatch(/c\.js:\d\n {2}was not read/)
})

it('says how to keep the languages together under server rendering', async () => {
  const project = await migrated({
    page: component(["t('title')", 'i18n.changeLanguage(name)']),
    files: {
      'package.json': { dependencies: { next: '^16', react: '^19' } },
      'src/pages/index.jsx': '',
    },
  })
  expect(project.stdout).toContain('<LocaleProvider locale={…}>')
  expect(Object.keys(reasonsOf(project))).toEqual(['i18n.changeLanguage(name)'])
  expect(project.read('src/setup.js')).not.toContain('followI18next')
})

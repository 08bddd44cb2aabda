import { expect, it } from 'vitest'
import { succeed } from '../../support/projects.js'
import { component, importedApp, migrated } from './migrated.js'
import { runApp } from './running-app.js'

it('shows a value that has no type as i18next did, whatever it is', async () => {
  const project = await importedApp({
    files: {
      'src/setup.js': `import i18next from 'i18next'
import translation from '../locales/en/translation.json'

i18next.init({ lng: 'en', resources: { en: { translation } }, interpolation: { escapeValue: false } })
`,
      'src/main.js': `import './setup'
import i18next from 'i18next'

const greet = (name) => [
  i18next.t('hello', { name }),
  i18next.t('hello', { name: name && 'you' }),
  i18next.t('hello', { name: name ? 'you' : name }),
]
const show = () => document.body.append([false, ['a', 'b'], null, undefined, 0].flatMap(greet))
document.getElementById('root').onclick = show
`,
    },
  })
  const shown = async () => {
    const app = await runApp(project, 'src/main.js')
    await app.click('root')
    return app.html()
  }
  const before = await shown()
  expect(before).toContain('Hi, false,Hi, a,b')
  expect((await succeed(project, 'i18n', 'migrate')).stdout).toMatch(/3 {2}call the typed t/)
  expect(await shown()).toBe(before)
})

it('keeps a value as it is written where that shows it to be text or a number', async () => {
  const lines = ['n + 1', 'name.length', 'n.toFixed(2)', 'fixed'].map(
    (value) => `t('hello', { name: ${value} })`,
  )
  const { page } = await migrated({ page: component(["const fixed = 'Ann'", ...lines]) })
  expect(page).toContain('useTranslator()')
  for (const line of lines) expect(page).toContain(line)
})

import { expect, it } from 'vitest'
import { typeErrorsUnder } from '../../support/generated-code.js'
import { makeProject, succeed, type Folder } from '../../support/projects.js'
import { runApp } from './running-app.js'

async function importedApp() {
  const project = makeProject('i18next')
  project.link('funlens', 'react', 'react-dom', 'i18next', 'react-i18next')
  project.link('@types/react', '@types/react-dom')
  await succeed(project, 'init', '--locales', 'en', '--no-install')
  await succeed(project, 'i18n', 'import', 'src/locales')
  return project
}

/** The page at its start, and after each switch: three through funlens, and one through i18next. */
async function pagesOf(project: Folder) {
  const app = await runApp(project)
  const pages = [app.html()]
  for (const button of ['en', 'ru', 'de', 'en', 'theirs']) {
    await app.click(button)
    pages.push(app.html())
  }
  return { pages, errors: app.errors }
}

const typeErrors = (project: Folder) =>
  typeErrorsUnder({ resolveJsonModule: true }, project, 'src/main.tsx')

it('leaves an app that renders what i18next did in every language, and that compiles', async () => {
  const project = await importedApp()
  const before = await pagesOf(project)
  expect(before.pages[0]).toContain('Eckladen')
  expect(before.pages[2]).toContain('1 товар,3 товара,5 товаров')

  const { stdout } = await succeed(project, 'i18n', 'migrate')
  expect(stdout).toMatch(/Rewrote 80 of 83 places that use i18next.\n +40 {2}call the typed t\n/)
  expect(stdout.match(/^src\/\S+:\d+ {2}.{20}/gm)).toEqual([
    "src/HalfWay.tsx:9  t('steps', { returnO",
    "src/HalfWay.tsx:12  i18n.getFixedT('en',",
    'src/HalfWay.tsx:13  i18n.changeLanguage(',
  ])
  expect(project.read('src/Calls.tsx')).toContain("t('hello', { name: nickname ?? '' })")
  expect(project.read('src/Calls.tsx')).toContain('t(`status.${props.status}`)')

  const after = await pagesOf(project)
  for (const [at, page] of before.pages.entries()) expect(after.pages[at]).toBe(page)
  expect(after.errors).toEqual([])
  expect(typeErrors(project)).toEqual([])

  const files = project.snapshot()
  expect((await succeed(project, 'i18n', 'migrate')).stdout).toContain('Nothing to change.')
  expect(project.snapshot()).toEqual(files)
})

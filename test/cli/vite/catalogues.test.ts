import { statSync } from 'node:fs'
import { createLogger, createServer } from 'vite'
import { expect, it, onTestFinished, vi } from 'vitest'
import { planBuild } from '../../../cli/i18n/build/generate.js'
import { createPlugins } from '../../../cli/vite/plugins.js'
import { runCli } from '../support/projects.js'
import { alias, buildApp, translatedApp } from './built-app.js'

vi.mock('../../../cli/i18n/build/generate.js', { spy: true })

const files = { 'src/main.js': "export * from './i18n/index.js'", 'node_modules/.keep': '' }
const [ENGLISH, GERMAN] = ['src/i18n/locales/en.json', 'src/i18n/generated/de.js']

it('a build fails on a broken source message, and warns of a broken translation', async () => {
  const app = translatedApp({ en: { hi: 'Hi' }, de: { hi: '{name' } }, files)
  expect((await buildApp(app)).warnings).toEqual([expect.stringContaining('locales/de.json:2')])
  app.write({ [ENGLISH]: { hi: '{name' } })
  await expect(buildApp(app)).rejects.toThrow('locales/en.json:2')
})

it('a build does not repeat `i18n build`, unless a catalogue or a module has changed', async () => {
  const app = translatedApp({ en: { hi: 'Hi' }, de: { hi: 'Hallo' } }, files)
  await runCli('i18n', 'build', '--cwd', app.root)
  const built = app.read(GERMAN)
  planBuild.mockClear()
  await buildApp(app)
  expect(planBuild).not.toHaveBeenCalled()

  app.write({ [GERMAN]: built.replace('Hallo', 'Tschüss') })
  await buildApp(app)
  expect(app.read(GERMAN)).toBe(built)
})

it('the dev server builds at the start and at each save, and outlives a mistake', async () => {
  const app = translatedApp({ en: { hi: 'Hi' }, de: { hi: 'Hallo' } }, files)
  const errors = []
  const server = await createServer({
    root: app.root,
    configFile: false,
    customLogger: { ...createLogger('silent'), error: (text) => errors.push(text) },
    resolve: { alias },
    server: { middlewareMode: true, ws: false },
    plugins: [createPlugins()],
  })
  onTestFinished(() => server.close())
  const slowly = { timeout: 20_000 }
  const watched = () => server.watcher.getWatched()[`${app.root}/src/i18n/locales`]
  await expect.poll(watched, slowly).toContain('en.json')
  expect(app.read(GERMAN)).toContain('Hallo')

  const untouched = statSync(`${app.root}/${GERMAN}`).mtimeMs
  app.write({ [ENGLISH]: '{ "hi": ' })
  await expect.poll(() => errors[0], slowly).toContain('locales/en.json')
  app.write({ [ENGLISH]: { hi: 'Hi' }, 'src/i18n/locales/fr.json': { hi: 'Salut' } })
  await expect.poll(() => app.exists('src/i18n/generated/fr.js'), slowly).toBe(true)
  expect(statSync(`${app.root}/${GERMAN}`).mtimeMs).toBe(untouched)
})

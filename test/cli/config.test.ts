import { expect, it } from 'vitest'
import { detectProject } from '../../cli/project/detect-project.js'
import { makeProject, refuse, succeed } from './support/projects.js'

it('opens a config of format 1', async () => {
  expect((await detectProject(makeProject('config-format-1').root)).config).toEqual({
    stores: 'source/state',
    hooks: 'source/react/hooks',
    events: 'source/bus',
    i18n: 'source/words',
    providers: 'source/react/providers.tsx',
    templates: 'scaffolding',
    sourceLocale: 'de',
  })
})

it('is written by the first command that adds code, and then left alone', async () => {
  const project = makeProject('vite')
  await succeed(project, 'add', 'store', 'a')
  expect(JSON.parse(project.read('funlens.config.json'))).toEqual({
    format: 1,
    stores: 'src/stores',
    hooks: 'src/hooks',
    events: 'src/events',
    i18n: 'src/i18n',
  })

  const own = '{ "stores": ".\\\\src\\\\state\\\\" } // ours'
  await succeed(project.write({ 'funlens.config.json': own }), 'add', 'store', 'b')
  expect(project.exists('src/state/b.ts')).toBe(true)
  expect(project.read('funlens.config.json')).toBe(own)
})

it.each([
  [{ format: 2 }, /format 2.*Upgrade funlens/],
  [{ format: 'one' }, /unknown "format"/],
  [{ store: 'src/state' }, /unknown setting "store". Did you mean "stores"\?/],
  [{ stores: 7 }, /"stores".*must be a string/],
  [{ stores: 'src/../../elsewhere' }, /inside the project/],
  [{ stores: '/tmp/elsewhere' }, /inside the project/],
  [{ stores: 'C:\\elsewhere' }, /inside the project/],
])('refuses %j', async (config, complaint) => {
  const project = makeProject('vite', { 'funlens.config.json': config })
  expect(await refuse(project, 1, 'add', 'store', 'a')).toMatch(complaint)
})

import { expect, it } from 'vitest'
import { typeErrors } from './support/generated-code.js'
import { makeProject, succeed, type Folder } from './support/projects.js'

const commands = [
  ['init', '--locales', 'en,de'],
  ['add', 'store', 'todos', '--field', 'title=Untitled', '--persist'],
  ['add', 'field', 'todos', 'limit=20'],
  ['add', 'action', 'todos', 'load', '--async'],
  ['add', 'hook', 'useTitle', '--store', 'todos', '--path', 'title'],
  ['add', 'event', 'saved'],
  ['add', 'translation', 'hello', 'Hello, {name}!'],
  ['add', 'locale', 'fr'],
]

async function runAll(project: Folder) {
  for (const args of commands) await succeed(project, ...args)
  const snapshot = project.snapshot()
  // The store has grown since, so its own command would now find another file in the way.
  for (const args of commands.filter(([, what]) => what !== 'store')) {
    await succeed(project, ...args)
  }
  expect(project.snapshot()).toEqual(snapshot)
}

const entriesOf = (project: Folder, folder: string) =>
  Object.keys(project.snapshot())
    .filter((path) => path.startsWith(folder))
    .map((path) => path.slice(folder.length))
    .filter((name) => !name.includes('/'))
    .sort()

it('sets up an App Router that has no src/, beside app/ and not in it', async () => {
  const project = makeProject('next-app-root')
  await runAll(project)

  expect(entriesOf(project, '')).toEqual([
    'app',
    'events',
    'funlens-providers.tsx',
    'funlens.config.json',
    'hooks',
    'i18n',
    'package.json',
    'stores',
    'tsconfig.json',
  ])
  expect(entriesOf(project, 'app/')).toEqual(['layout.tsx'])
  expect(project.read('app/layout.tsx')).toMatch(
    /from "@\/funlens-providers";[^]*<FunlensProviders>\{children\}<\/FunlensProviders>/,
  )
  expect(project.read('funlens-providers.tsx')).toMatch(/^"use client";[^]*store=\{todosStore\}/)
  expect(project.read('hooks/useTitle.ts')).toContain('from "@/stores/todos";')
  expect(typeErrors(project, 'funlens-providers.tsx', 'events/index.ts', 'i18n/index.ts')).toEqual(
    [],
  )
})

it('sets up a Pages Router in src/, and adds no route and nothing beside src/', async () => {
  const project = makeProject('next-pages-src')
  await runAll(project)

  expect(entriesOf(project, '')).toEqual([
    'funlens.config.json',
    'package.json',
    'src',
    'tsconfig.json',
  ])
  expect(entriesOf(project, 'src/pages/')).toEqual(['_app.tsx'])
  expect(project.read('src/pages/_app.tsx')).toMatch(
    /from "@\/funlens-providers";[^]*<FunlensProviders>\s*<Component \{\.\.\.pageProps\} \/>\s*<\/FunlensProviders>/,
  )
  expect(project.read('src/funlens-providers.tsx')).toMatch(/^import [^]*store=\{todosStore\}/)
  expect(project.read('src/hooks/useTitle.ts')).toContain('from "@/stores/todos";')
  expect(
    typeErrors(project, 'src/funlens-providers.tsx', 'src/events/index.ts', 'src/i18n/index.ts'),
  ).toEqual([])
})

import { describe, expect, it } from 'vitest'
import { typeErrors } from './support/generated-code.js'
import { makeProject, refuse, succeed } from './support/projects.js'

const files = {
  'src/types.ts': `export interface User { name: string; address?: { city: string }; born: Date }`,
  'src/stores/app.ts': `import { defineStore } from 'funlens'
import type { User } from '../types.ts'

const first = () => ({
  user: null as User | null,
  rows: [] as { title: string }[],
  byId: {} as Record<string, User>,
  pair: [1, 'a'] as [number, string],
})

export const appStore = defineStore({ name: 'app', state: first })
`,
}
const addHook = (name: string, ...args: string[]) => [
  'add',
  'hook',
  name,
  '--store',
  'app',
  ...args,
]

it('gives hooks whose values have the type of their path', async () => {
  const project = makeProject('vite', files)
  await succeed(project, ...addHook('app'))
  await succeed(project, ...addHook('useCity', '--path', 'byId.ada.address.city'))
  await succeed(project, ...addHook('first title', '--path', 'rows[0].title'))
  project.write({
    'src/use.ts': `import { useApp } from './hooks/useApp.ts'
import { useCity } from './hooks/useCity.ts'
import { useFirstTitle } from './hooks/useFirstTitle.ts'
export const texts: (string | undefined)[] = [useApp().value.user?.name, useCity().value, useFirstTitle().value]
// @ts-expect-error a title is no number
useFirstTitle().state.set(1)`,
  })
  expect(typeErrors(project, 'src/use.ts')).toEqual([])
})

describe('--path', () => {
  it.each([
    ['user.adress.city', 'Did you mean "user.address.city"?'],
    ['rows.title', 'Did you mean "rows.0.title"?'],
    ['everything', 'The choices are: user, rows, byId, pair.'],
    ['user.name.length', 'user.name has no fields.'],
    ['user.born.getTime', 'user.born has no fields.'],
    ['pair.2', 'has no path "pair.2"'],
  ])('%s is refused: %s', async (path, advice) => {
    const project = makeProject('vite', files)
    expect(await refuse(project, 1, ...addHook('useIt', '--path', path))).toContain(advice)
  })

  it('says how to reach a key that has a dot', async () => {
    const project = makeProject('vite')
    await succeed(project, 'add', 'store', 'app', '--field', 'example.com=1')
    expect(await refuse(project, 1, ...addHook('useIt', '--path', 'example.com'))).toContain(
      'prop("example.com")',
    )
  })

  it('is checked in JavaScript as far as the first state tells', async () => {
    const project = makeProject('next-pages')
    await succeed(project, 'add', 'store', 'app', '--field', 'title', '--field', 'user:object|null')
    expect(await refuse(project, 1, ...addHook('useIt', '--path', 'titel'))).toContain('"title"')
    const { stdout } = await succeed(project, ...addHook('useIt', '--path', 'user.name'))
    expect(stdout).toContain('does not tell whether it has user.name')
  })

  it('is refused on a store that has no fields yet', async () => {
    const project = makeProject('vite')
    await succeed(project, 'add', 'store', 'app')
    expect(await refuse(project, 1, ...addHook('useIt', '--path', 'a'))).toContain('no fields')
  })
})

it.each(['404', '../x', 'use', 'useStore', '任务'])('refuses the name %j', async (name) => {
  expect(await refuse(makeProject('vite', files), 2, ...addHook(name))).toContain(
    'cannot name a hook',
  )
})

it('refuses a store that is not exported', async () => {
  const store = files['src/stores/app.ts'].replace('export const', 'const')
  const project = makeProject('vite', { 'src/stores/app.ts': store })
  expect(await refuse(project, 1, ...addHook('useIt'))).toContain('must export appStore')
})

it('refuses a project with no React', async () => {
  expect(await refuse(makeProject('plain', files), 1, ...addHook('useIt'))).toContain('needs React')
})

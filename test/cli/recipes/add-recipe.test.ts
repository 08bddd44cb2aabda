import { describe, expect, it } from 'vitest'
import { typeErrors } from '../support/generated-code.js'
import { makeProject, refuse, succeed, type Folder } from '../support/projects.js'

const add = (project: Folder, ...args: string[]) =>
  succeed(project, 'add', 'recipe', ...args, '--no-install')

const manifest = (dependencies: object) => ({
  type: 'module',
  dependencies: { funlens: '*', react: '^19', ...dependencies },
})

describe.each([
  ['board', 'src/components/board/Board.tsx'],
  ['table', 'src/components/table/Table.tsx'],
  ['view', 'src/components/view/View.tsx'],
])('add recipe %s', (recipe, entry) => {
  it('changes nothing the second time', async () => {
    const project = makeProject('vite')
    await add(project, recipe)
    const before = project.snapshot()
    await add(project, recipe)
    expect(project.snapshot()).toEqual(before)
  })

  it('only shows its files in a dry run', async () => {
    const project = makeProject('vite')
    const before = project.snapshot()
    expect((await add(project, recipe, '--dry-run')).stdout).toContain(`create ${entry}`)
    expect(project.snapshot()).toEqual(before)
  })

  it('keeps a file that is in the way, until told to overwrite it', async () => {
    const project = makeProject('vite', { [entry]: 'export const mine = 1\n' })
    expect(await refuse(project, 1, 'add', 'recipe', recipe, '--no-install')).toContain(entry)
    await add(project, recipe, '--overwrite')
    expect(project.read(entry)).not.toContain('mine')
  })

  it('writes JavaScript at the root of a project with no TypeScript and no src', async () => {
    const project = makeProject('next-pages')
    await add(project, recipe)
    const files = Object.entries(project.snapshot()).filter(([path]) =>
      /^(components|stores)\//.test(path),
    )
    expect(project.exists(entry.replace('src/', '').replace('.tsx', '.jsx'))).toBe(true)
    for (const [path, text] of files) {
      expect(path).not.toMatch(/\.tsx?$/)
      expect(text, path).not.toMatch(/\.tsx?['"]|__(?!proto)\w+__|^(export |import )?type /m)
    }
  })

  it("marks its entry as a client's under the App Router, and nowhere else", async () => {
    const [next, vite] = [makeProject('next-app'), makeProject('vite')]
    await add(next, recipe)
    await add(vite, recipe)
    expect(next.read(entry)).toMatch(/^['"]use client/)
    expect(vite.read(entry)).not.toContain('use client')
  })
})

describe('the board', () => {
  it('adds dnd-kit, and with --no-install says to install it', async () => {
    const project = makeProject('vite')
    expect((await add(project, 'board')).stdout).toMatch(/npm install\n.*Render <Board \/>/)
    expect(JSON.parse(project.read('package.json')).dependencies['@dnd-kit/core']).toMatch(/^\^6\./)
    expect(project.exists('node_modules')).toBe(false)
  })

  it("leaves the project's own dnd-kit alone", async () => {
    const project = makeProject('vite', { 'package.json': manifest({ '@dnd-kit/core': '6.1.0' }) })
    const before = project.read('package.json')
    expect((await add(project, 'board')).stdout).not.toContain('install')
    expect(project.read('package.json')).toBe(before)
  })

  it('puts its store with the others, where the other commands can edit it', async () => {
    const project = makeProject('vite', { 'funlens.config.json': { stores: 'src/state' } })
    await add(project, 'board')
    await succeed(project, 'add', 'field', 'board', 'search:string')
    await succeed(project, 'add', 'action', 'board', 'archive')
    expect(project.read('src/components/board/Board.tsx')).toContain('../../state/board')
    expect(typeErrors(project, 'src/state/board.ts')).toEqual([])
  })

  it('gives each request its own store where there is a server', async () => {
    const project = makeProject('next-app')
    await add(project, 'board')
    expect(project.read('src/funlens-providers.tsx')).toContain(
      '<StoreProvider store={boardStore}>',
    )
    expect(project.read('src/app/layout.tsx')).toContain('<FunlensProviders>')
  })
})

describe('the table', () => {
  it("adds TanStack Virtual, and leaves the project's own alone", async () => {
    const name = '@tanstack/react-virtual'
    const bare = makeProject('vite')
    expect((await add(bare, 'table')).stdout).toMatch(/npm install\n.*Render <Table \/>/)
    expect(JSON.parse(bare.read('package.json')).dependencies[name]).toMatch(/^\^3\./)

    const own = makeProject('vite', { 'package.json': manifest({ [name]: '3.13.0' }) })
    const before = own.read('package.json')
    await add(own, 'table')
    expect(own.read('package.json')).toBe(before)
  })

  it('puts its store with the others, where the other commands can edit it', async () => {
    const project = makeProject('vite', { 'funlens.config.json': { stores: 'src/state' } })
    await add(project, 'table')
    await succeed(project, 'add', 'field', 'table', 'title:string')
    await succeed(project, 'add', 'action', 'table', 'archive')
    const row = 'src/components/table/BodyRow.tsx'
    expect(project.read(row)).toContain('../../state/table')
    expect(typeErrors(project, 'src/state/table.ts', row)).toEqual([])
  })

  it('gives each request its own store where there is a server', async () => {
    const project = makeProject('next-app')
    await add(project, 'table')
    expect(project.read('src/funlens-providers.tsx')).toContain(
      '<StoreProvider store={tableStore}>',
    )
  })
})

describe('the view', () => {
  it.each([
    ['vite', {}, 'src', 'import.meta.env.DEV'],
    [
      'remix',
      { 'package.json': manifest({ '@remix-run/react': '*', vite: '*' }) },
      'app',
      'import.meta.env.DEV',
    ],
    ['next-app', {}, 'src', 'process.env.NODE_ENV'],
  ])('asks %s in its own way whether this is development', async (fixture, files, source, test) => {
    const project = makeProject(fixture, files)
    await add(project, 'view')
    expect(project.read(`${source}/components/view/View.tsx`)).toContain(`isDevelopment = ${test}`)
  })

  it('imports its JSON as NodeNext asks', async () => {
    const project = makeProject('vite', {
      'tsconfig.json': { compilerOptions: { module: 'NodeNext' } },
      'src/App.tsx': '',
      'src/main.tsx': '',
    })
    await add(project, 'view')
    expect(project.read('src/components/view/example/OrderForm.tsx')).toMatch(
      /View\.js'\n.*order\.json' with \{ type: 'json' \}/,
    )
  })

  it("has a registry that the compiler holds to the components' props and the store", async () => {
    const project = makeProject('vite', {
      'src/registered.ts': `
        import { funState } from 'funlens'
        import { isAction, isNumber, isText, oneOf, optional } from './components/view/checks.ts'
        import { action, component, readable, writable } from './components/view/registry.ts'

        declare function Field(props: { value: string; size?: 1 | 2; onChange(value: string): void }): null
        const state = funState({ name: '' })
        const rename = (name: string) => state.prop('name').set(name)

        component(Field, { value: isText, onChange: { writes: 'value' } })
        component(Field, { value: isText, size: optional(oneOf(1, 2)), onChange: isAction })
        writable(state.prop('name'), isText)
        action(rename, isText)

        // @ts-expect-error a required prop has no rule
        component(Field, { value: isText })
        // @ts-expect-error the check is of another type
        component(Field, { value: isNumber, onChange: isAction })
        // @ts-expect-error the prop is not optional
        component(Field, { value: optional(isText), onChange: isAction })
        // @ts-expect-error the prop has no such value
        component(Field, { value: isText, size: oneOf(3), onChange: isAction })
        // @ts-expect-error there is no such prop
        component(Field, { value: isText, onChange: isAction, href: isText })
        // @ts-expect-error there is no such prop to write
        component(Field, { value: isText, onChange: { writes: 'vaule' } })
        // @ts-expect-error only a function can be a setter
        component(Field, { value: { writes: 'value' }, onChange: isAction })
        // @ts-expect-error it takes no children
        component(Field, { value: isText, onChange: isAction, children: 'nodes' })
        // @ts-expect-error there is no such path
        readable(state.at('nmae'))
        // @ts-expect-error the path holds text
        writable(state.prop('name'), isNumber)
        // @ts-expect-error the argument has no check
        action(rename)
        // @ts-expect-error the argument is text
        action(rename, isNumber)
      `,
    })
    await add(project, 'view')
    expect(typeErrors(project, 'src/registered.ts', 'src/components/view/resolve.ts')).toEqual([])
  })
})

it.each([
  [['bord'], /no recipe "bord". Did you mean "board"\?/],
  [['constructor'], /The choices are: board, table, view/],
  [[], /Missing <name>.*board, table, view/],
])('refuses the name %j as wrong usage', async (args, complaint) => {
  expect(await refuse(makeProject('vite'), 2, 'add', 'recipe', ...args)).toMatch(complaint)
})

it('refuses a project with no React', async () => {
  expect(await refuse(makeProject('plain'), 1, 'add', 'recipe', 'view')).toContain('needs React')
})

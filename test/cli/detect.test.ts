import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { detectProject } from '../../cli/project/detect-project.js'
import { importSpecifier } from '../../cli/project/source-paths.js'
import { makeFolder, makeProject, refuse, runCli, succeed } from './support/projects.js'

const manifest = (...names: string[]) => ({
  dependencies: Object.fromEntries([...names, 'funlens'].map((name) => [name, '*'])),
})
const detect = (files) => detectProject(makeFolder(files).root)

/** How a hook would import a store. */
async function storeImport(files) {
  const project = await detect({ 'src/.keep': '', ...files })
  return importSpecifier(project, 'src/hooks/useTodos.ts', 'src/stores/todos.ts')
}

describe('the framework', () => {
  const next = { 'package.json': manifest('next', 'react') }

  it.each([
    ['next-app', 'src', ['src/app/layout.tsx'], { ...next, 'src/app/layout.tsx': '' }],
    ['next-app', '.', ['app/layout.js'], { ...next, 'app/layout.js': '', 'src/lib.js': '' }],
    ['next-pages', 'src', ['src/pages/_app.tsx'], { ...next, 'src/pages/_app.tsx': '' }],
    ['next-pages', '.', [], { ...next, 'pages/index.js': '' }],
    [
      'react-router',
      'app',
      ['app/root.tsx'],
      { 'package.json': manifest('@react-router/dev', 'vite', 'react'), 'app/root.tsx': '' },
    ],
    [
      'remix',
      'app',
      ['app/root.jsx'],
      { 'package.json': manifest('@remix-run/react', 'react'), 'app/root.jsx': '' },
    ],
    [
      'vite',
      'src',
      [],
      { 'package.json': manifest('vite', 'react', 'react-router'), 'src/a.js': '' },
    ],
    ['expo', '.', [], { 'package.json': manifest('expo', 'react'), 'app/_layout.tsx': '' }],
    ['react', 'src', [], { 'package.json': manifest('react'), 'src/a.js': '' }],
    ['plain', '.', [], { 'package.json': manifest('vite') }],
  ])(
    'is %s, with its source in %s and the roots %j',
    async (framework, sourceFolder, rootComponents, files) => {
      expect(await detect(files)).toMatchObject({ framework, sourceFolder, rootComponents })
    },
  )

  it('has every root layout of a Next app with route groups', async () => {
    const layouts = ['app/(shop)/layout.tsx', 'app/[locale]/layout.tsx']
    const files = Object.fromEntries(
      [...layouts, 'app/(shop)/cart/layout.tsx'].map((path) => [path, '']),
    )
    expect((await detect({ ...next, ...files })).rootComponents).toEqual(layouts)
  })
})

describe('the tsconfig', () => {
  const next = { 'package.json': manifest('next', 'react') }
  const paths = { compilerOptions: { paths: { '@/*': ['./src/*'] } } }

  it('is read through comments, references, extends and ${configDir}', async () => {
    const files = {
      ...next,
      'tsconfig.json':
        '{ /* solution */ "files": [], "references": [{ "path": "./tools" }, { "path": "./tsconfig.app.json" },] }',
      'tools/tsconfig.json': {
        include: ['.'],
        compilerOptions: { paths: { 'wrong/*': ['../src/*'] } },
      },
      'tsconfig.app.json': '// the app\n{ "extends": "./config/base", "include": ["src"] }',
      'config/base.json': { compilerOptions: { paths: { '#/*': ['${configDir}/src/*'] } } },
    }
    expect(await storeImport(files)).toBe('#/stores/todos')
  })

  it('is read from UTF-16, as Windows PowerShell saves it', async () => {
    const bytes = Buffer.from(`\uFEFF${JSON.stringify(paths)}`, 'utf16le')
    expect(await storeImport({ ...next, 'tsconfig.json': bytes })).toBe('@/stores/todos')
  })

  it('is refused with its line when it does not parse', async () => {
    const project = makeProject('vite', { 'tsconfig.app.json': '{\n  "include": ["src"\n}' })
    expect(await refuse(project, 1, 'add', 'store', 'a')).toContain('tsconfig.app.json:3:1')
  })

  it('asks for an install when it extends a package that is not there', async () => {
    const project = makeProject('vite', { 'tsconfig.json': { extends: 'expo/tsconfig.base' } })
    expect(await refuse(project, 1, 'info')).toMatch(/expo\/tsconfig.base.*Install/)
  })

  it('gives JavaScript files with relative imports when there is none', async () => {
    const project = makeFolder({ 'package.json': manifest('vite', 'react'), 'src/main.jsx': '' })
    await succeed(project, 'add', 'store', 'todos', '--field', 'title:string')
    await succeed(project, 'add', 'hook', 'useTodos', '--store', 'todos')
    expect(project.read('src/stores/todos.js')).not.toMatch(/type |TodosState/)
    expect(project.read('src/hooks/useTodos.js')).toContain(`from '../stores/todos'`)
  })

  it.each([
    [
      'NodeNext',
      '../stores/todos.js',
      {
        'package.json': { type: 'module' },
        'tsconfig.json': { compilerOptions: { module: 'NodeNext' } },
      },
    ],
    [
      'Turbopack',
      '../stores/todos',
      { ...next, 'tsconfig.json': {}, 'src/a.ts': `import b from './b.js'` },
    ],
    [
      'a habit of .ts',
      '../stores/todos.ts',
      {
        'package.json': manifest('react'),
        'tsconfig.json': {},
        'src/a.ts': `import b from './b.tsx'\nimport c from './c.css'`,
      },
    ],
    [
      'an alias that Vite does not know',
      '../stores/todos',
      { 'package.json': manifest('react', 'vite'), 'tsconfig.json': paths },
    ],
    [
      'an alias that Vite knows',
      '@/stores/todos',
      {
        'package.json': manifest('react', 'vite'),
        'tsconfig.json': paths,
        'vite.config.ts': 'resolve: { alias }',
      },
    ],
    [
      'an alias that the code uses',
      '@/stores/todos',
      {
        'package.json': manifest('react'),
        'tsconfig.json': paths,
        'src/a.ts': `import b from '@/b'`,
      },
    ],
    [
      'an alias for the root, in a jsconfig',
      '@/src/stores/todos',
      { ...next, 'jsconfig.json': { compilerOptions: { paths: { '@/*': ['./*'] } } } },
    ],
    [
      'the closest of two aliases',
      '@stores/todos',
      {
        ...next,
        'tsconfig.json': {
          compilerOptions: { baseUrl: 'src', paths: { '@/*': ['*'], '@stores/*': ['stores/*'] } },
        },
      },
    ],
  ])('under %s imports a store as %s', async (_, expected, files) => {
    expect(await storeImport(files)).toBe(expected)
  })

  it.each([
    ['stores/a.mjs', {}],
    [
      'stores/a.mts',
      { 'tsconfig.json': { compilerOptions: { module: 'nodenext', verbatimModuleSyntax: true } } },
    ],
    ['stores/a.ts', { 'tsconfig.json': { compilerOptions: { module: 'nodenext' } } }],
  ])('makes a CommonJS package a %s that it can load', async (path, files) => {
    const project = makeFolder({ 'package.json': { type: 'commonjs', ...manifest() }, ...files })
    await succeed(project, 'add', 'store', 'a')
    expect(project.exists(path)).toBe(true)
  })
})

describe('the package manager', () => {
  it.each([
    ['bun', 'bun.lock'],
    ['bun', 'bun.lockb'],
    ['yarn', 'yarn.lock'],
    ['npm', 'package-lock.json'],
  ])('is %s beside a %s', async (packageManager, lockfile) => {
    expect(await detect({ 'package.json': {}, [lockfile]: '' })).toMatchObject({ packageManager })
  })

  it('is pnpm with its lockfile two folders up', async () => {
    const { root } = makeFolder({ 'pnpm-lock.yaml': '', 'apps/web/package.json': manifest() })
    const { stdout } = await runCli('add', 'store', 'a', '--cwd', join(root, 'apps/web'))
    expect(stdout).toContain('pnpm exec funlens add field a')
  })
})

describe('the root', () => {
  const apps = {
    'apps/web/package.json': manifest('react'),
    'apps/admin/package.json': manifest('react'),
    'apps/old/package.json': manifest('react'),
    'packages/tools/package.json': {},
  }

  it.each([
    { 'package.json': { workspaces: ['apps/*', 'packages/*', '!apps/old'] } },
    { 'package.json': { workspaces: { packages: ['apps/admin', './apps/w*/'] } } },
    {
      'package.json': {},
      'pnpm-workspace.yaml': `packages:\n  # ours\n  - '**'\n  - "!apps/old" # gone\ncatalog:\n  a: 1\n`,
    },
    { 'package.json': {}, 'pnpm-workspace.yaml': `packages: [apps/admin, 'apps/web']` },
  ])('of a workspace lists its apps and names the flag: %j', async (files) => {
    const complaint = await refuse(makeFolder({ ...apps, ...files }), 2, 'add', 'store', 'a')
    expect(complaint).toMatch(/--cwd <dir>.*: apps\/admin, apps\/web\.$/m)
  })

  it('is the app itself when pnpm-workspace.yaml holds only settings', async () => {
    const project = makeProject('vite', {
      'pnpm-workspace.yaml': 'onlyBuiltDependencies:\n  - esbuild\n',
    })
    expect((await succeed(project, 'info')).stdout).toContain(project.root)
  })

  it('is found from a folder inside the project', async () => {
    const project = makeProject('vite')
    await runCli('add', 'store', 'a', '--cwd', join(project.root, 'src'))
    expect(project.exists('src/stores/a.ts')).toBe(true)
  })

  it('is missing where there is no package.json', async () => {
    expect(await refuse(makeFolder(), 1, 'init')).toMatch(
      /^error: There is no package.json.*funlens create/,
    )
  })

  it.each([
    ['{ "name": }', /package.json:1:11 is not valid JSON/],
    ['[]', /package.json must hold a JSON object/],
    ['', /package.json is empty/],
  ])('is refused when package.json is %j', async (text, complaint) => {
    expect(await refuse(makeFolder({ 'package.json': text }), 1, 'init')).toMatch(complaint)
  })
})

it('reads no more files in a large project than in a small one', async () => {
  const reads = vi.spyOn(fs, 'readFileSync')
  syncBuiltinESMExports()
  onTestFinished(() => (reads.mockRestore(), syncBuiltinESMExports()))
  const readsWith = async (count: number) => {
    const files = Array.from({ length: count }, (_, i) => [`src/part${i % 25}/file${i}.ts`, ''])
    const project = makeProject('vite', Object.fromEntries(files))
    reads.mockClear()
    await succeed(project, 'add', 'store', 'todos')
    return reads.mock.calls.filter(([path]) => String(path).startsWith(project.root)).length
  }
  const small = await readsWith(50)
  expect(small).toBeGreaterThan(0)
  expect(await readsWith(1000)).toBe(small)
})

it('prints what it detected for info', async () => {
  const { stdout } = await succeed(makeProject('next-app', { 'yarn.lock': '' }), 'info')
  expect(stdout).toMatch(/Framework +Next.js \(App Router\), rendered on a server/)
  expect(stdout).toMatch(/Package manager +yarn/)
  expect(stdout).toMatch(/Code style +double quotes, semicolons, 2 spaces, LF/)
  expect(stdout).toMatch(/Imports look like +@\/stores\/todos/)
})

import { describe, expect, it } from 'vitest'
import { OLDEST_TYPESCRIPT } from '../../cli/project/oldest-typescript.js'
import { typeErrorsUnder } from './support/generated-code.js'
import { makeFolder, makeProject, refuse, succeed } from './support/projects.js'

const init = ['init', '--no-locales', '--no-install']

describe('a TypeScript that is too old', () => {
  const withTypeScript = (typescript: string, files = {}) =>
    makeProject('vite', { 'package.json': { devDependencies: { typescript } }, ...files })
  const installed = (version: string) => ({ 'node_modules/typescript/package.json': { version } })

  it.each([
    ['^4.9.5', {}],
    ['~5.0.2', {}],
    ['^5.0.0', installed('5.0.4')],
  ])('stops init before it writes: %s, with %j', async (range, files) => {
    expect(await refuse(withTypeScript(range, files), 1, ...init)).toContain(
      `needs ${OLDEST_TYPESCRIPT} or later. To upgrade, run: npm i -D typescript@5`,
    )
  })

  it('is not assumed of a range that allows a newer one', async () => {
    await succeed(withTypeScript('^5.0.0'), ...init)
  })

  it('is only noted in a project that has funlens already', async () => {
    const project = makeProject('vite', installed('4.9.5'))
    expect((await succeed(project, 'add', 'store', 'a')).stdout).toContain('TypeScript 4.9.5')
  })
})

it("has Create React App's hold on an old TypeScript lifted by the upgrade that it prints", async () => {
  const dependencies = { react: '^18.0.0', 'react-scripts': '5.0.1', typescript: '^4.6.3' }
  const project = makeFolder({
    'package.json': { dependencies },
    'package-lock.json': {},
    'tsconfig.json': {},
  })
  expect(await refuse(project, 1, ...init)).toContain(
    'run: npm pkg set overrides.react-scripts.typescript=5 && npm i -D typescript@5',
  )
})

it('stops before it writes into a project on React 17', async () => {
  const project = makeFolder({ 'package.json': { dependencies: { react: '^17.0.2' } } })
  expect(await refuse(project, 1, ...init)).toContain('React 17, and funlens needs 18')
})

it.each([
  ['^27.5.1', true],
  ['^29.0.0', false],
])('warns beforehand of Jest %s: %s', async (jest, warns) => {
  const project = makeFolder({ 'package.json': { devDependencies: { funlens: '*', jest } } })
  const { stdout } = await succeed(project, 'add', 'store', 'a')
  expect(stdout.startsWith('Warning: Jest 27 cannot load funlens')).toBe(warns)
})

describe('a compiler option', () => {
  const configured = (compilerOptions: object, funlens?: string) =>
    makeFolder({
      'package.json': { dependencies: { react: '*', funlens } },
      'tsconfig.json': { compilerOptions },
    })

  it('is named with its mend before anything is written', async () => {
    expect(await refuse(configured({ module: 'es2015' }), 1, ...init)).toMatch(
      /tsconfig.json gives "module".*Set it to "esnext"/,
    )
    expect(
      await refuse(configured({ moduleResolution: 'node' }, '*'), 1, 'add', 'recipe', 'view'),
    ).toContain('Set "resolveJsonModule": true in tsconfig.json')
  })

  it('that asks for declarations gets events whose types can be named', async () => {
    const options = { declaration: true }
    const project = configured(options, '*')
    await succeed(project, 'add', 'event', 'saved', '--payload', 'string')
    await succeed(project, 'add', 'event', 'closed')
    expect(project.read('events/index.ts')).toContain("emitEvent: Methods['emitEvent']")
    expect(typeErrorsUnder(options, project, 'events/index.ts')).toEqual([])
  })

  it('that a recipe can be fitted to is no obstacle', async () => {
    const options = {
      noPropertyAccessFromIndexSignature: true,
      noImplicitOverride: true,
      resolveJsonModule: true,
    }
    const project = configured({ ...options, lib: ['es2020', 'dom'] }, '*').write({
      'env.d.ts': `declare module '*.module.css' { const names: Record<string, string>; export default names }
        declare const process: { env: { NODE_ENV: string } }`,
    })
    await succeed(project, 'add', 'recipe', 'view')
    const files = ['env.d.ts', 'components/view/example/OrderForm.tsx']
    const lib = ['lib.es2020.d.ts', 'lib.dom.d.ts']
    expect(typeErrorsUnder({ ...options, lib }, project, ...files)).toEqual([])
  })
})

describe('a workspace', () => {
  const makeWorkspace = (shared: object) =>
    makeFolder({
      'package.json': { workspaces: ['apps/*', 'packages/*'] },
      'apps/web/package.json': {},
      'packages/shared/package.json': shared,
    })
  const rangeIn = (text: string) => JSON.parse(text).dependencies.funlens

  it('has one packed copy, at its root', async () => {
    const workspace = makeWorkspace({})
    await succeed(workspace.within('packages/shared'), 'add', 'store', 'a', '--no-install')
    await succeed(workspace.within('apps/web'), ...init)
    const tarballs = Object.keys(workspace.snapshot()).filter((path) => path.endsWith('.tgz'))
    expect(tarballs).toEqual([expect.stringMatching(/^\.funlens\//)])
    for (const folder of ['apps/web', 'packages/shared']) {
      expect(rangeIn(workspace.read(`${folder}/package.json`))).toBe(`file:../../${tarballs[0]}`)
    }
  })

  it.each([
    ['file:.funlens/funlens-0.1.0.tgz', 'file:../../packages/shared/.funlens/funlens-0.1.0.tgz'],
    ['catalog:', 'catalog:'],
  ])('shares the %s that one of its packages has', async (funlens, expected) => {
    const workspace = makeWorkspace({ dependencies: { funlens } })
    await succeed(workspace.within('apps/web'), ...init)
    expect(rangeIn(workspace.read('apps/web/package.json'))).toBe(expected)
  })

  it('is not looked for in a broken package.json above the project', async () => {
    const folder = makeFolder({ 'package.json': '{', 'app/package.json': {} })
    await succeed(folder.within('app'), 'info')
  })

  it('is left alone by a package that it does not list', async () => {
    const workspace = makeWorkspace({}).write({ 'docs/package.json': {} })
    await succeed(workspace.within('docs'), ...init)
    expect(['.funlens', 'docs/.funlens'].filter(workspace.exists)).toEqual(['docs/.funlens'])
  })
})

it('names the line to add to each Docker stage that would install without the copy', async () => {
  const stages = [
    'FROM node AS whole\nCOPY . /app\nRUN npm ci',
    'FROM node AS base\nCOPY ./package.json package-lock.json /app/\nRUN npm i -g pnpm',
    'FROM base\nRUN set -e && \\\n  npm ci --omit=dev',
    'FROM node\ncopy ["package*.json", "./"]\nRUN yarn --frozen-lockfile\nCOPY . .',
    'FROM base\nCOPY .funlens /app/.funlens\nRUN pnpm install',
  ]
  const Dockerfile = stages.join('\n').replaceAll('\n', '\r\n')
  const { stdout } = await succeed(makeFolder({ 'package.json': {}, Dockerfile }), ...init)
  expect(
    Array.from(stdout.matchAll(/(Dockerfile:\d+).*\n +(.*)/g), (match) => match.slice(1)),
  ).toEqual([
    ['Dockerfile:8', 'COPY .funlens /app/.funlens'],
    ['Dockerfile:12', 'COPY .funlens .funlens'],
  ])
})

it("brings the types of react-dom with the table, to match React's", async () => {
  const project = makeProject('next-app', {
    'package.json': {
      dependencies: { next: '*', react: '*', funlens: '*' },
      devDependencies: { '@types/react': '^18.3.1' },
    },
  })
  await succeed(project, 'add', 'recipe', 'table', '--no-install')
  expect(project.read('package.json')).toContain('"@types/react-dom": "^18.0.0"')
})

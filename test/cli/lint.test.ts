import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { turnOff } from '../../cli/lint/turn-off.js'
import {
  checkout,
  makeFolder,
  makeProject,
  refuse,
  succeed,
  type Folder,
} from './support/projects.js'

afterEach(() => vi.unstubAllEnvs())

function linted(rules: object, files = {}) {
  const config = `import ts from 'typescript-eslint'
export default [
  { files: ['src/**/*.ts'], languageOptions: { parser: ts.parser }, rules: ${JSON.stringify(rules)} },
]
`
  return makeProject('vite', { 'eslint.config.mjs': config, ...files }).link(
    'eslint',
    'typescript-eslint',
  )
}

function eslint({ root }: Folder) {
  const args = [join(checkout, 'node_modules/eslint/bin/eslint.js'), 'src', '--max-warnings=0']
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' })
  return { status, stdout }
}

describe("the project's ESLint", { timeout: 120_000 }, () => {
  const semi = { semi: 'error' }

  it('passes after its own fixes, and a second run finds nothing in the way', async () => {
    const project = linted(semi)
    await succeed(project, 'init', '--locales', 'en,de')
    await succeed(project, 'add', 'store', 'a')
    expect((await succeed(project, 'add', 'store', 'a')).stdout).toContain('Nothing to change.')
    expect(project.read('src/stores/a.ts')).toContain("from 'funlens';")
    expect(eslint(project)).toEqual({ status: 0, stdout: '' })
    await succeed(project, 'i18n', 'check')
  })

  it('stays off a file that needed its fixes before the edit', async () => {
    const store = `import { defineStore } from 'funlens'\nexport const aStore = defineStore({ state: () => ({ a: 1 }) })\n`
    const project = linted(semi, { 'src/stores/a.ts': store })
    await succeed(project, 'add', 'field', 'a', 'b=2')
    expect(project.read('src/stores/a.ts')).toBe(store.replace('a: 1', 'a: 1, b: 2'))
  })

  it('has a rule with no fix turned off in a new file, and says so', async () => {
    const project = linted({ 'id-denylist': ['error', 'aStore'] })
    const { stdout } = await succeed(project, 'add', 'store', 'a')
    expect(stdout).toContain('id-denylist  src/stores/a.ts')
    expect(eslint(project)).toEqual({ status: 0, stdout: '' })
    expect((await succeed(project, 'add', 'store', 'a')).stdout).toContain('Nothing to change.')
  })

  const store = `import { defineStore } from 'funlens'

export const aStore = defineStore({
  state: () => ({
    a: 1,
  }),
})
`

  it('passes when an edit breaks a rule on an old line, and keeps the rule for other lines', async () => {
    const project = linted({ 'max-lines-per-function': ['error', 3] }, { 'src/stores/a.ts': store })
    expect(eslint(project).status).toBe(0)
    await succeed(project, 'add', 'field', 'a', 'b=2')
    expect(eslint(project).status).toBe(0)
    expect(project.read('src/stores/a.ts')).toMatch(
      /^import[^]*\n {2}\/\/ eslint-disable-next-line max-lines-per-function .*\n {2}state:/,
    )
  })

  it('fixes an edit in a file that has warnings of another rule, and leaves those', async () => {
    const rules = { semi: 'warn', 'quote-props': ['error', 'always'] }
    const quoted = store.replace(/(state|a):/g, "'$1':")
    const project = linted(rules, { 'src/stores/a.ts': quoted })
    await succeed(project, 'add', 'field', 'a', 'b=2')
    expect(project.read('src/stores/a.ts')).toBe(quoted.replace('1,', '1,\n    "b": 2,'))
  })

  it('only tells of more problems of a kind that the file had', async () => {
    const project = linted({ 'id-length': 'error' }, { 'src/stores/a.ts': store })
    const { stdout } = await succeed(project, 'add', 'field', 'a', 'b=2')
    expect(stdout).toMatch(/src\/stores\/a\.ts:6 .*'b'.* id-length/)
    expect(project.read('src/stores/a.ts')).not.toContain('eslint-disable')
  })

  it.each([
    ['eslint .', false],
    ['eslint . --max-warnings 5', true],
  ])('under "%s" has a warning turned off: %s', async (lint, isOff) => {
    const manifest = { dependencies: { funlens: '*' }, scripts: { lint }, type: 'module' }
    const project = linted({ 'id-denylist': ['warn', 'aStore'] }, { 'package.json': manifest })
    expect((await succeed(project, 'add', 'store', 'a')).stdout).toContain('id-denylist')
    expect(project.read('src/stores/a.ts').includes('eslint-disable')).toBe(isOff)
  })

  it('has the files put back where no comment may turn a rule off', async () => {
    const project = linted({ 'id-denylist': ['error', 'aStore'] })
    const config = project.read('eslint.config.mjs')
    const closed = config.replace('rules:', 'linterOptions: { noInlineConfig: true }, rules:')
    project.write({ 'eslint.config.mjs': closed })
    expect(await refuse(project, 1, 'add', 'store', 'a')).toMatch(
      /put back[^]*src\/stores\/a\.ts:5 .*aStore.* id-denylist[^]*FUNLENS_LINT=0/,
    )
  })

  it('has Prettier tidy up after its fixes', async () => {
    const template = 'export function __store__(a) {\n  if (a) return 1\n}\n'
    const files = { '.funlens/templates/store.ts': template, '.prettierrc': { semi: false } }
    const project = linted({ curly: 'error' }, files).link('prettier')
    await succeed(project, 'add', 'store', 'a')
    expect(project.read('src/stores/a.ts')).toContain('  if (a) {\n    return 1\n  }\n')
  })

  it('is not asked to turn off a rule that it does not have', async () => {
    const template = '// eslint-disable-next-line absent/rule\nexport const __store__ = 1\n'
    const project = linted({}, { '.funlens/templates/store.ts': template })
    await succeed(project, 'add', 'store', 'a')
    expect(project.read('src/stores/a.ts')).toBe('export const aStore = 1\n')
  })

  it('is named in a note when its config does not load', async () => {
    const project = linted({}, { 'eslint.config.mjs': 'throw new Error("no plugin")' })
    expect((await succeed(project, 'add', 'store', 'a')).stdout).toMatch(
      /ESLint did not.*no plugin/,
    )
  })

  it('is not run under FUNLENS_LINT=0', async () => {
    vi.stubEnv('FUNLENS_LINT', '0')
    const project = linted(semi)
    await succeed(project, 'add', 'store', 'a')
    expect(project.read('src/stores/a.ts')).not.toContain(';')
  })
})

describe('the generated modules', () => {
  const ignores = "{ ignores: ['src/i18n/generated/**'] }"

  it.each([
    ['eslint.config.js', `export default [\n  a«,\n  ${ignores}»,\n]`],
    ['eslint.config.js', `const all = defineConfig([a«, ${ignores}»])\nexport default all`],
    ['eslint.config.ts', `export default tseslint.config(a, ...b«, ${ignores}»)`],
    ['eslint.config.cjs', `module.exports = [a«, ${ignores}»]`],
    ['eslint.config.mjs', `import all from 'x'\nexport default «[»all«, ${ignores}].flat()»`],
    ['biome.json', '{ "files": { "includes": ["src/**"«, "!src/i18n/generated"»] } }'],
    ['.oxlintrc.json', '{ "ignorePatterns": ["out"«, "src/i18n/generated"»] }'],
    ['.oxfmtrc.jsonc', '{ "ignorePatterns": ["out"«, "src/i18n/generated"»] }'],
    ['dprint.json', '{ "excludes": ["out"«, "src/i18n/generated"»] }'],
    ['biome.jsonc', '{"root": true«,"files": {"includes":["**","!src/i18n/generated"]}»}'],
    [
      'biome.json',
      '{ "$schema": "/schemas/1.9.4/schema.json", "files": { "ignore": ["a"«, "src/i18n/generated"»] } }',
    ],
  ])('are exempted once in %s: %s', async (path, marked) => {
    const project = makeProject('vite', { [path]: marked.replace(/«[^»]*»/g, '') })
    await succeed(project, 'init')
    await succeed(project, 'init')
    expect(project.read(path)).toBe(marked.replace(/[«»]/g, ''))
  })

  it("are listed once in Prettier's ignore file, for the sake of plugins that sort imports", async () => {
    const files = { '.prettierrc': {}, '.prettierignore': '/*\n!/src' }
    const project = makeProject('vite', files).link('prettier')
    await succeed(project, 'init')
    await succeed(project, 'init')
    expect(project.read('.prettierignore')).toBe('/*\n!/src\n/src/i18n/generated\n')
  })

  it('get a config of their own beside an .eslintrc', async () => {
    const project = makeProject('vite', { '.eslintrc.cjs': '' })
    await succeed(project, 'init')
    await succeed(project, 'i18n', 'build')
    expect(JSON.parse(project.read('src/i18n/generated/.eslintrc.json'))).toEqual({
      ignorePatterns: ['*'],
    })
  })

  it("are exempted in the config at a workspace's root", async () => {
    const workspace = makeFolder({
      'package.json': { workspaces: ['apps/*'] },
      'eslint.config.js': 'export default [a]',
      'apps/web/package.json': { dependencies: { funlens: '*' } },
    })
    await succeed(workspace.within('apps/web'), 'init')
    expect(workspace.read('eslint.config.js')).toContain("'apps/web/i18n/generated/**'")
  })

  it('get a line to add where the config has no safe place', async () => {
    const project = makeProject('vite', { 'eslint.config.js': 'export default preset()' })
    expect((await succeed(project, 'init')).stdout).toContain(ignores)
    expect(project.read('eslint.config.js')).toBe('export default preset()')
  })
})

it('turns a rule off between JSX tags with a comment that is not shown as text', () => {
  const text = 'const a = (\r\n  <p>\r\n    <b />\r\n  </p>\r\n)\r\n'
  const problems = [2, 3].map((line) => ({ line, rule: 'x' }))
  expect(
    turnOff({ path: 'a.tsx', text, original: '' }, problems, { forLine: (rules) => rules }),
  ).toBe('const a = (\r\n  // x\r\n  <p>\r\n    {/* x */}\r\n    <b />\r\n  </p>\r\n)\r\n')
})

describe('a check that no new code can pass', () => {
  it.each([
    ['vitest.config.ts', 'export default { test: { coverage: { thresholds: { 100: true } } } }'],
    ['jest.config.json', '{ "coverageThreshold": { "global": { "lines": 90 } } }'],
  ])('is named before anything is written: %s', async (path, config) => {
    const { stdout } = await succeed(makeProject('vite', { [path]: config }), 'add', 'store', 'a')
    expect(stdout).toMatch(new RegExp(`^Warning: ${path} sets a coverage threshold`))
  })

  it('is not one that is commented out', async () => {
    const project = makeProject('vite', { 'jest.config.js': '  // coverageThreshold: undefined,' })
    expect((await succeed(project, 'add', 'store', 'a')).stdout).not.toContain('Warning')
  })

  it('may be Knip', async () => {
    const project = makeFolder({ 'package.json': { devDependencies: { funlens: '*', knip: '*' } } })
    expect((await succeed(project, 'add', 'store', 'a')).stdout).toMatch(/^Warning: Knip/)
  })
})

import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { checkout, makeFolder, makeProject, succeed, type Folder } from './support/projects.js'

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

  it('fails the command with what it cannot fix, but not with what was there', async () => {
    const project = linted({ 'id-denylist': ['error', 'aStore'] })
    const { code, stderr } = await project.run('add', 'store', 'a')
    expect(code).toBe(1)
    expect(stderr).toMatch(/src\/stores\/a\.ts:5 .*aStore.* id-denylist/)
    await succeed(project, 'add', 'field', 'a', 'b=2')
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

it('says which command to run for a linter that it does not run itself', async () => {
  const project = makeFolder({ 'package.json': { devDependencies: { funlens: '*', oxlint: '*' } } })
  expect((await succeed(project, 'add', 'store', 'a')).stdout).toContain('Run: npx oxlint --fix')
})

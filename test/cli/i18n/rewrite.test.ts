import { describe, expect, it, vi } from 'vitest'
import { endOf, startOf } from '../../../cli/code/parse.js'
import { forEachSource } from '../../../cli/i18n/rewrite/each-source.js'
import { findSources } from '../../../cli/i18n/rewrite/find-sources.js'
import { LeftList } from '../../../cli/i18n/rewrite/left.js'
import { TranslatorModules } from '../../../cli/i18n/rewrite/translator-modules.js'
import { TranslatorScope } from '../../../cli/i18n/rewrite/translator-scope.js'
import { openProject, startPlan } from '../../../cli/pipeline/run.js'
import { countProgress } from '../../../cli/terminal/progress.js'
import { makeProject } from '../support/projects.js'

async function planFor(files: Record<string, string>, fixture = 'vite') {
  const { root } = makeProject(fixture, {
    'funlens.config.json': { i18n: 'src/i18n' },
    'src/i18n/index.ts': '',
    ...files,
  })
  return startPlan(await openProject({ cwd: root }))
}

/** Puts `t` in place of every `T`, and gives each file's text, or why it can have no translator. */
async function withTranslators(files: Record<string, string>, fixture?: string) {
  const plan = await planFor(files, fixture)
  const modules = new TranslatorModules(plan)
  const results: Record<string, string> = {}
  forEachSource(plan, Object.keys(files), { label: 'Reading' }, (source) => {
    const scope = new TranslatorScope(modules, source)
    const marks = scope.tree.variablesNamed('T')
    const refusal = marks.map((mark) => scope.accessAt(mark)).find(({ kind }) => kind === 'none')
    const splice = (mark) => ({ start: startOf(mark), end: endOf(mark), text: scope.tAt(mark) })
    results[source.path] = refusal?.reason ?? scope.finish(marks.map(splice))
  })
  return results
}

const rewritten = async (code: string) =>
  (await withTranslators({ 'src/A.tsx': code }))['src/A.tsx']
const IMPORT = "import { useTranslator } from './i18n/index.ts'\n\n"

describe('the files to rewrite', () => {
  const files = {
    '.gitignore': 'secret/\n*.local.ts\n',
    'src/.gitignore': '!kept.local.ts\n',
    'src/kept.local.ts': '',
    'src/other.local.ts': '',
    'src/secret/a.ts': '',
    'src/build/Page.tsx': '',
    'src/build/Page.test.tsx': '',
    'src/routeTree.gen.ts': '',
    'src/i18n/generated/en.ts': '',
    'dist/a.js': '',
    'example/package.json': '{ "dependencies": {} }',
    'example/a.js': '',
  }

  it('leave out what is ignored, generated, built or another package', async () => {
    const { project } = await planFor(files)
    const found = findSources(project, [], { tests: true })
    expect(found.filter((path) => path in files)).toEqual([
      'src/build/Page.test.tsx',
      'src/build/Page.tsx',
      'src/kept.local.ts',
    ])
  })

  it('include a test only if asked, or if it is named itself', async () => {
    const { project } = await planFor(files)
    const find = (path: string) => findSources(project, [path], { cwd: project.root, tests: false })
    expect(find('src/build')).toEqual(['src/build/Page.tsx'])
    expect(find('src/build/Page.test.tsx')).toEqual(['src/build/Page.test.tsx'])
    expect(() => find('src/nothing')).toThrow('There is no file or folder at')
    expect(() => find('..')).toThrow('is outside the project')
  })

  it('are listed if they cannot be parsed, and passed over if they say they are generated', async () => {
    const files = { 'a.ts': '\nconst = 1', 'b.ts': '// @generated\nlet b', 'c.ts': 'let c' }
    const [left, seen] = [new LeftList(), []]
    const options = { label: 'Reading', left }
    forEachSource(await planFor(files), Object.keys(files), options, ({ path }) => seen.push(path))
    expect(seen).toEqual(['c.ts'])
    expect(left.format()).toBe(
      'a.ts:2\n  was not read, as it has a syntax error: Unexpected token.',
    )
  })

  it('are counted aloud only once a run has taken a while', () => {
    const now = vi.spyOn(performance, 'now').mockReturnValue(0)
    const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true)
    const progress = countProgress('Reading', 3)
    progress.step()
    now.mockReturnValue(3000)
    progress.step()
    const written = write.mock.calls.join()
    vi.restoreAllMocks()
    expect(written).toMatch(/^\S*Reading: 2 of 3 files\n?$/)
  })
})

describe('a translator in scope', () => {
  it('is the hook, ahead of early returns, and once for all callbacks', async () => {
    const body = '  if (!rows) return T()\n  return rows.map(() => T())\n}\n'
    expect(await rewritten(`function A({ rows }) {\n${body}`)).toBe(
      `${IMPORT}function A({ rows }) {\n  const { t } = useTranslator()\n${body.replaceAll('T', 't')}`,
    )
  })

  it('gives an arrow a block, and indents all but its strings', async () => {
    expect(await rewritten('const A = memo(() => (\n  <p title={`a\nb`}>{T()}</p>\n))\n')).toBe(
      `${IMPORT}const A = memo(() => {\n  const { t } = useTranslator()\n  return (\n    <p title={\`a\nb\`}>{t()}</p>\n  )\n})\n`,
    )
  })

  it('takes other names where the usual ones are in use, in the style of the file', async () => {
    const imports = 'import { useTranslator } from "other";\n'
    expect(
      await rewritten(`${imports}function useA() {\n\treturn all.map((t) => T(t));\n}\n`),
    ).toBe(
      `${imports}import { useTranslator as useAppTranslator } from "./i18n/index.ts";\nfunction useA() {\n\tconst { t: translate } = useAppTranslator();\n\treturn all.map((t) => translate(t));\n}\n`,
    )
  })

  it('is the one that is there already, and joins the lists of dependencies', async () => {
    const start = `${IMPORT}function A() {\n  const { t: say } = useTranslator()\n`
    expect(await rewritten(`${start}  return useMemo(() => T(), [a])\n}\n`)).toBe(
      `${start}  return useMemo(() => say(), [a, say])\n}\n`,
    )
  })

  it.each([
    'function row() { return T() }',
    'class A { render() { return T() } }',
    'function Row() { return T() }; rows.map(Row)',
    'function Row() { return T() }; Row.call(null)',
    'function Row() { return T() }; Array.from(rows, Row)',
    'function Row() { return T() }; const views = { row: Row }; views[kind]?.()',
    'function Row() { return T() }; const views = { row: Row }; views.row()',
    'function Row() { return T() }; const view = wide ? Row : Card; view()',
    'function Row() { return T() }; <List renderItem={Row} />',
    'function Row() { return T() }; const columns = [{ render: Row }]',
    'const byKind = { ERROR: () => T() }',
    'function A({ label = T() }) {}',
  ])('is the instance where no hook may be called: %s', async (code) => {
    expect(await rewritten(code)).toContain(code.replace('T()', 'i18n.current.get().t()'))
  })

  it.each([
    'const views = { row: Row, sum }; views.sum(); const View = views[kind]; <View />',
    '<Route component={Row} />',
    'Row.displayName.trim()',
  ])('is the hook in a component that is handed on and not called: %s', async (code) => {
    expect(await rewritten(`function Row() { return T() }; ${code}`)).toContain('useTranslator()')
  })

  it("follows the imports of Next's App Router to each file's side", async () => {
    const component = (name: string) => `export function ${name}() {\n  return T()\n}\n`
    const results = await withTranslators(
      {
        'src/app/page.tsx': `import { Server, Both, Client } from '@/ui'\nexport default async function Page() {\n  return T()\n}\n`,
        'src/ui/index.ts': ['Server', 'Both', 'Client', 'Below']
          .map((name) => `export { ${name} } from './${name}'\n`)
          .join(''),
        'src/ui/Client.tsx': `'use client'\nimport { Both, Below } from '.'\n${component('Client')}`,
        'src/ui/Server.tsx': component('Server'),
        'src/ui/Both.tsx': component('Both'),
        'src/ui/Below.tsx': component('Below'),
        'src/ui/Unused.tsx': component('Unused'),
        'src/app/icon.tsx': component('Icon'),
      },
      'next-app',
    )
    expect(results).toMatchObject({
      'src/app/page.tsx': expect.stringContaining('const { t } = await getTranslator()'),
      'src/ui/Server.tsx': expect.stringContaining('const { t } = useServerTranslator()'),
      'src/ui/Client.tsx': expect.stringContaining('const { t } = useTranslator()'),
      'src/ui/Below.tsx': expect.stringContaining('const { t } = useTranslator()'),
      'src/ui/Both.tsx': expect.stringContaining('const { t } = useSharedTranslator()'),
      'src/app/icon.tsx': expect.stringContaining('may run on the server'),
      'src/ui/Unused.tsx': expect.stringContaining('const { t } = useSharedTranslator()'),
    })
  })
})

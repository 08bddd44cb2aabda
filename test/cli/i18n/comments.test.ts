import { parse } from 'csv-parse/sync'
import { po } from 'gettext-parser'
import ts from 'typescript'
import { describe, expect, it } from 'vitest'
import { translatedProject } from './translated-project.js'

const commentsOf = (locale: string) => `src/i18n/comments/${locale}.json`

describe('add translation --comment', () => {
  it('keeps the comment beside the catalogue, which stays plain', async () => {
    const project = translatedProject({ en: {}, de: {} })
    await project.ok('add', 'translation', 'cart.open', 'Open', '--comment', 'A verb')
    await project.ok(
      'add',
      'translation',
      'cart.open',
      '--locale',
      'de',
      '--comment',
      'Nicht „offen“',
    )

    expect([project.catalogue('en'), project.catalogue('de')]).toEqual([
      { 'cart.open': 'Open' },
      {},
    ])
    expect(JSON.parse(project.read(commentsOf('en')))).toEqual({ 'cart.open': 'A verb' })
    expect(JSON.parse(project.read(commentsOf('de')))).toEqual({ 'cart.open': 'Nicht „offen“' })

    const before = project.snapshot()
    await project.ok('add', 'translation', 'cart.open', 'Open', '--comment', 'A verb')
    expect(project.snapshot()).toEqual(before)
  })

  it('replaces a comment only when told to, and adds none without its message', async () => {
    const project = translatedProject({ en: { a: 'A' } }, { [commentsOf('en')]: { a: 'Old' } })
    const comment = ['add', 'translation', 'a', '--comment', 'New']
    expect(await project.refused(1, ...comment)).toMatch(
      /comments\/en.json:2 {2}a\n.*"Old".*--overwrite/,
    )
    expect(await project.refused(2, 'add', 'translation', 'b', '--comment', 'New')).toContain(
      '<message>',
    )

    await project.ok(...comment, '--overwrite')
    expect(project.read(commentsOf('en'))).toContain('"New"')
  })
})

describe('export', () => {
  const commented = () =>
    translatedProject(
      { en: { a: 'A', b: 'B' }, de: { a: 'Ä' }, fr: {} },
      {
        [commentsOf('en')]: { a: 'Two\nmsgid "lines"' },
        [commentsOf('de')]: { a: ', fuzzy', b: '=1+1' },
      },
    )

  it("gives a PO file the source's comments and the translator's own", async () => {
    const project = commented()
    await project.ok('i18n', 'export', 'de.po')
    await project.ok('i18n', 'export', 'all.pot')
    const comments = (file) => po.parse(project.read(file)).translations.a.A.comments

    expect(comments('de.po')).toEqual({ extracted: 'Two\nmsgid "lines"', translator: ', fuzzy' })
    expect(comments('all.pot')).toEqual({ extracted: 'Two\nmsgid "lines"' })
  })

  it('gives a sheet a column for each locale that has comments, as text', async () => {
    const project = commented()
    await project.ok('i18n', 'export', 'all.csv')
    expect(parse(project.read('all.csv'), { bom: true })).toEqual([
      ['key', 'en', 'de', 'fr', 'comment', 'de comment'],
      ['a', 'A', 'Ä', '', 'Two\nmsgid "lines"', ', fuzzy'],
      ['b', 'B', '', '', '', "'=1+1"],
    ])
  })
})

it('check finds comments that nobody will see, and a file that is broken', async () => {
  const project = translatedProject(
    { en: { a: 'A' }, de: { a: 'Ä' } },
    {
      [commentsOf('en')]: { a: 7, gone: 'Old' },
      [commentsOf('de')]: '{\n"a" }',
      [commentsOf('fr')]: {},
    },
  )
  await project.ok('i18n', 'build')
  const { problems } = JSON.parse((await project.run('i18n', 'check', '--json')).stdout)
  expect(problems.filter(({ file }) => file.includes('comments'))).toMatchObject([
    { rule: 'syntax', file: commentsOf('en'), key: 'a' },
    { rule: 'extra-key', file: commentsOf('en'), key: 'gone' },
    { rule: 'syntax', file: commentsOf('de'), line: 2 },
    { rule: 'skipped-file', file: commentsOf('fr') },
  ])
})

describe('hovering over a key of d', () => {
  /** What TypeScript's language service, which editors ask, says of each key. */
  async function hovers(messages: Record<string, string>, comments = {}) {
    const project = translatedProject({ en: messages }, { [commentsOf('en')]: comments })
    await project.ok('i18n', 'build')
    const uses = Object.keys(messages).map((key) => `d.${key};`)
    const app = `import type { Dictionary } from './i18n/generated/types'\ndeclare const d: Dictionary\n${uses.join('\n')}`
    project.write({ 'src/hover.ts': app })

    const file = `${project.root}/src/hover.ts`
    const service = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => ({ noLib: true, types: [] }),
      getScriptFileNames: () => [file],
      getScriptVersion: () => '1',
      getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ''),
      getDefaultLibFileName: () => '',
    })
    expect(service.getProgram().getSyntacticDiagnostics()).toEqual([])
    expect(service.getSemanticDiagnostics(file)).toEqual([])
    return uses.map((use) => {
      const { documentation, tags } = service.getQuickInfoAtPosition(
        file,
        app.indexOf(use) + use.length - 2,
      )
      expect(tags).toBeUndefined()
      expect(documentation.filter(({ kind }) => kind !== 'text')).toEqual([])
      return ts.displayPartsToString(documentation).replaceAll('\u2060', '')
    })
  }

  it('shows the source message, and its comment', async () => {
    const messages = {
      'cart.terms': 'Read the <link>terms</link>, {first_name}',
      open: 'Open',
      none: '',
    }
    expect(await hovers(messages, { open: 'A verb.\nKeep file_name short.' })).toEqual([
      '`Read the <link>terms</link>, {first_name}`',
      '`Open`\n\nA verb.\n\nKeep file_name short.',
      '',
    ])
  })

  it('shows as text what would be code, a tag of JSDoc or Markdown', async () => {
    const messages = {
      end: 'a */ b: 1 /* c',
      tags: "@deprecated `x` @param '{@link d}'",
      lines: 'one\u2028*/ two\r\n@internal',
    }
    const comments = {
      end: '*/ export const x = 1 /*',
      tags: '@deprecated {@link d} ` @see a@b.c',
      lines: '# ![x](http://localhost/a.png) <img> _a_',
    }
    expect(await hovers(messages, comments)).toEqual([
      '`a */ b: 1 /* c`\n\n\\*/ export const x = 1 /\\*',
      "`` @deprecated `x` @param '{@link d}' ``\n\n@deprecated {@link d} \\` @see a@b.c",
      '`one`\n\n`*/ two`\n\n`@internal`\n\n\\# !\\[x](http://localhost/a.png) \\<img> \\_a\\_',
    ])
  })
})

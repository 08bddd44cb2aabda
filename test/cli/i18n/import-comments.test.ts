import { describe, expect, it } from 'vitest'
import { imported, poEntry } from './imported.js'
import { translatedProject } from './translated-project.js'

function commentsOf({ exists, read }, locale: string) {
  const path = `src/i18n/comments/${locale}.json`
  return exists(path) ? JSON.parse(read(path)) : {}
}

describe('importing comments', () => {
  it.each([
    ['gettext', { 'de.po': poEntry('a', 'A', '#. why \n#: a.c:1') }],
    ['Lingui', { 'en.po': poEntry('a', 'A', '#. why\n#. js-lingui-explicit-id') }],
    ['FormatJS', { 'en.json': { a: { defaultMessage: 'A', description: { text: 'why' } } } }],
    ['Transifex', { 'en.json': { a: { string: 'A', developer_comment: 'why' } } }],
    [
      "Lingui's JSON",
      { 'en.json': { a: { translation: 'A', comments: ['why'], origin: [['a.tsx', 1]] } } },
    ],
    ['Chrome', { '_locales/en/messages.json': { a: { message: 'A', description: 'why' } } }],
    ['ARB', { 'app_en.arb': { a: 'A', '@a': { description: 'why' } } }],
    [
      'JSON with comments',
      { 'en.json': '// Generated\n{\n  // why\n  "a_one": "A",\n  "a_other": "{{count}}"\n}' },
    ],
    ['CSV', { 'all.csv': 'key,en,Developer notes\na,A,why\n' }],
  ])('keeps what %s tells every translator', async (_, files) => {
    const project = await imported(files)
    expect(commentsOf(project, 'en')).toEqual({ a: 'why' })
    expect(Object.keys(project.catalogue('en'))).toEqual(['a'])
    expect(project.printed).toContain('Imported 1 comment.')
  })

  it.each([
    ['PO', { 'de.po': poEntry('a', '', '# unsure\n#\n# ask Kim') }],
    ['JSON', { 'en.json': { a: 'A' }, 'de.json': '{ "a": "// A" /* unsure\n *\n * ask Kim */ }' }],
    ['CSV', { 'all.csv': 'key,en,de,de comment\na,A,,"unsure\n\nask Kim"\n' }],
  ])("keeps a translator's own note in %s with that locale", async (_, files) => {
    const project = await imported(files)
    expect([commentsOf(project, 'en'), commentsOf(project, 'de')]).toEqual([
      {},
      { a: 'unsure\n\nask Kim' },
    ])
  })

  it("replaces a comment only with --overwrite, and the source's never from a translator's file", async () => {
    const project = translatedProject(
      { en: { a: 'a' } },
      {
        'src/i18n/comments/en.json': { a: 'new' },
        'src/i18n/comments/de.json': { a: 'mine' },
        'de.po': poEntry('a', 'A', '# theirs\n#. old'),
      },
    )
    expect(await project.ok('i18n', 'import', 'de.po')).toContain(
      '1 comment kept, pass --overwrite',
    )
    expect(commentsOf(project, 'de')).toEqual({ a: 'mine' })

    await project.ok('i18n', 'import', 'de.po', '--overwrite')
    expect([commentsOf(project, 'en'), commentsOf(project, 'de')]).toEqual([
      { a: 'new' },
      { a: 'theirs' },
    ])
  })
})

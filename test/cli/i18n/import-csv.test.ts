import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { translatedProject } from './translated-project.js'

const clean = 'key,en,pt-BR\nprice,"{n}, in €","{n}, em €"\nnote,"It’s\n""two""",É\n'
const semicolons = 'key;en;pt-BR\nprice;{n}, in €;{n}, em €\nnote;"It’s\n""two""";É\n'
const withHeader = (line: string) => clean.replace('key,en,pt-BR', line)
const withFile = (content) => translatedProject({ en: {} }, { 'all.csv': content })

describe('importing CSV', () => {
  it.each([
    ['as it is', clean],
    ['with a byte-order mark and CRLF', `\uFEFF${clean.replaceAll('\n', '\r\n')}`],
    ['with CR alone', clean.replaceAll('\n', '\r')],
    ['as UTF-16 with tabs', Buffer.from(`\uFEFF${semicolons.replaceAll(';', '\t')}`, 'utf16le')],
    ['with semicolons', `sep=;\n${semicolons}`],
    ['under a title', `Our "texts", v2,\n,,\n\n${clean}`],
    ['with empty rows and columns', 'key,en,pt-BR,\n\n,,,\n' + clean.slice(13) + '\n ,,\n'],
    ['with headers in any case', withHeader('KEY,En,PT_br')],
    ['with languages by name', withHeader('"ID","English","Portuguese (BR)"')],
    ['with a blank first header', withHeader(',en,Português (pt-BR)')],
  ])('reads a file %s', async (_, content) => {
    const project = withFile(content)
    expect(await project.ok('i18n', 'import', 'all.csv')).not.toContain('To look at')
    expect(project.catalogue('en')).toEqual({ price: '{n}, in €', note: 'It’s\n"two"' })
    expect(project.catalogue('pt-BR')).toEqual({ price: '{n}, em €', note: 'É' })
  })

  it('asks for the code page that it cannot know, and then reads it', async () => {
    const project = withFile(iconv.encode(clean, 'windows-1252'))
    expect(await project.refused(1, 'i18n', 'import', 'all.csv')).toMatch(/all.csv:2 .*--encoding/)

    await project.ok('i18n', 'import', 'all.csv', '--encoding', 'windows-1252')
    expect(project.catalogue('en')).toEqual({ price: '{n}, in €', note: 'It’s\n"two"' })
  })

  it('tells locales from titles that look like them, or hold the delimiter', async () => {
    const project = withFile(
      'No,"Notes, if any",Key,Source,Translation,id\n1,x,a,5" disk,Diskette,Disket\n',
    )
    await project.ok('i18n', 'import', 'all.csv', '--locale', 'de')

    expect(['en', 'de', 'id'].map((locale) => project.catalogue(locale).a)).toEqual([
      '5" disk',
      'Diskette',
      'Disket',
    ])
    expect(project.exists('src/i18n/locales/no.json')).toBe(false)
  })

  it('takes a cell of spaces for empty, unless the message is only spaces', async () => {
    const project = withFile('key,en,de\na,A, \ngap, ,\u00a0\n')
    await project.ok('i18n', 'import', 'all.csv')
    expect(project.catalogue('de')).toEqual({ gap: '\u00a0' })
  })

  it('lists the columns and rows that it leaves out, by line', async () => {
    const project = withFile('Title\nkey,en,Owner\na,"A\nA",why\n,lost,\nb,one, two,x\n')
    const printed = await project.ok('i18n', 'import', 'all.csv')

    expect(project.catalogue('en')).toEqual({ a: 'A\nA' })
    expect(printed).toContain('all.csv:2\n  has the column "Owner"')
    expect(printed).toContain('all.csv:5\n  has an empty key')
    expect(printed).toContain('all.csv:6  b\n  has a cell under no title')
  })

  it.each([
    ['a,A,B\n', 'no header row'],
    ['key,en\na,"A\nb,"B"\nc,C\n', 'all.csv:2 is not valid CSV'],
    ['key,de,German\n', 'two columns for de'],
    ['key,en\na,A\nb,"B\nc,C\n', 'all.csv:3 is not valid CSV'],
  ])('names what is wrong with %j', async (content, complaint) => {
    expect(await withFile(content).refused(1, 'i18n', 'import', 'all.csv')).toContain(complaint)
  })
})

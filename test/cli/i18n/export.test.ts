import { parse } from 'csv-parse/sync'
import { describe, expect, it } from 'vitest'
import { translatedProject } from './translated-project.js'

const awkward = [
  '=1+1',
  '+1',
  '-1',
  '@a',
  '\t=x',
  ' =x',
  "'=x",
  "'quoted'",
  '"a", b; c',
  'a\nb\n',
  ' padded ',
  'back\\n',
  '%s 😀',
  'word '.repeat(40),
  '__proto__',
  '7',
]
const en = {
  ...Object.fromEntries(awkward.map((text) => [text, text])),
  items: '{n, plural, one {# <b>item</b>} other {# items}}',
  untranslated: 'U',
}
const de = { ...Object.fromEntries(awkward.map((text) => [text, `${text}ä`])), items: 'broken {' }

describe.each(['all.csv', 'de.po'])('i18n export %s', (file) => {
  it('then import changes nothing', async () => {
    const project = translatedProject({ en: { ...en, crlf: 'a\r\nb', empty: '' }, de })
    await project.ok('i18n', 'build')
    await project.ok('i18n', 'export', file)
    const before = project.snapshot()

    const printed = await project.ok('i18n', 'import', file, '--overwrite')
    expect(project.snapshot()).toEqual(before)
    expect(printed).toContain('de: 17 unchanged')
    expect(printed).not.toContain('To look at')
  })

  it('carries every message into another project', async () => {
    const project = translatedProject({ en, de })
    await project.ok('i18n', 'export', file)
    const other = translatedProject({ en: {} }, { [file]: project.bytes(file) })
    await other.ok('i18n', 'import', file)

    expect([other.catalogue('en'), other.catalogue('de')]).toEqual([en, de])
  })

  it("does not replace a translator's work unless told to", async () => {
    const project = translatedProject({ en, de }, { [file]: 'in progress' })
    expect(await project.refused(1, 'i18n', 'export', file)).toContain('--overwrite')
    await project.ok('i18n', 'export', file, '--overwrite', '--dry-run')
    expect(project.read(file)).toBe('in progress')
  })
})

describe('a file that comes back after the source has changed', () => {
  async function returned(file: string, edit = (text: string) => text) {
    const project = translatedProject({ en: { a: 'Old', b: 'B', gone: 'G' }, de: { a: 'Alt' } })
    await project.ok('i18n', 'export', file)
    project.write({
      'src/i18n/locales/en.json': { a: 'New', b: 'B' },
      [file]: edit(project.read(file)).replace('Alt', 'Älter'),
    })
    return { ...project, printed: await project.ok('i18n', 'import', file, '--overwrite') }
  }

  it.each(['de.csv', 'de.po'])(
    'keeps the new source message, and says so, for %s',
    async (file) => {
      const project = await returned(file)
      expect([project.catalogue('en').a, project.catalogue('de').a]).toEqual(['New', 'Älter'])
      expect(project.printed).toMatch(/out of date \(1\)\n.* a\n.*has another en message/)
    },
  )

  it('lists the source messages that a sheet of all locales replaces', async () => {
    expect((await returned('all.csv')).printed).toContain('replaces the en message "New"')
  })

  it('is known as our own PO file with neither its headers nor all its keys', async () => {
    const project = await returned('de.po', (text) => text.slice(text.indexOf('msgctxt')))
    expect(project.catalogue('de')).toEqual({ a: 'Älter' })
  })
})

describe('i18n export', () => {
  it('writes no cell that a spreadsheet would run', async () => {
    const project = translatedProject({ en, de })
    await project.ok('i18n', 'export', 'all.csv')
    const cells = parse(project.read('all.csv'), { bom: true }).flat()

    expect(cells).toContain("'=1+1")
    expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([])
  })

  it.each([
    ['de.csv', 'key,en,de'],
    ['new.csv', 'key,en,de,fr'],
  ])('gives %s the columns %s', async (file, columns) => {
    const project = translatedProject({ en: {}, de: {}, fr: {} })
    await project.ok('i18n', 'export', file)
    expect(parse(project.read(file), { bom: true }).join()).toBe(columns)
  })

  it('knows its own PO file after an editor has dropped the headers', async () => {
    const project = translatedProject({ en: { a: "{x} isn''t" }, de: {} })
    await project.ok('i18n', 'export', 'de.po')
    const edited = project
      .read('de.po')
      .split('\n\n')[1]
      .replace('msgstr ""', `msgstr "{x} gibt''s"`)
    project.write({ 'de.po': edited })

    await project.ok('i18n', 'import', 'de.po')
    expect(project.catalogue('de')).toEqual({ a: "{x} gibt''s" })
  })

  it.each([
    [2, 'all.xlsx', 'must end in .csv'],
    [2, 'texts.po', '--locale'],
    [1, 'fr.po', 'no locale fr'],
  ])('exits %i for %s', async (code, file, complaint) => {
    expect(await translatedProject().refused(code, 'i18n', 'export', file)).toContain(complaint)
  })
})

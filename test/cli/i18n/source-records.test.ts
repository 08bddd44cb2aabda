import { readFileSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import { describe, expect, it } from 'vitest'
import { translatedProject } from './translated-project.js'

const RECORDS = 'src/i18n/translated-from/de.jsonl'

describe('the record of what each translation was made from', () => {
  it('is written by a build, a line for each translation, in the order of the keys', async () => {
    const project = translatedProject({
      en: { keep: 'Keep the file', back: 'Back', next: 'Next' },
      de: { keep: 'Datei behalten', back: 'Zurück', next: '' },
      fr: {},
    })
    await project.ok('i18n', 'build')
    const [header, ...rows] = project
      .read(RECORDS)
      .trimEnd()
      .split('\n')
      .map((l) => JSON.parse(l))
    expect(header).toEqual({ format: 1, sourceLocale: 'en' })
    expect(rows).toEqual([
      ['back', expect.any(String), 'Back'],
      ['keep', expect.any(String), 'Keep the file'],
    ])
    expect(Object.keys(project.snapshot())).not.toContain(RECORDS.replace('de.', 'fr.'))
  })

  it('keeps the old source message when a command replaces it', async () => {
    const project = translatedProject({ en: { keep: 'Keep' }, de: { keep: 'Behalten' } })
    await project.ok('add', 'translation', 'keep', 'Delete', '--overwrite')
    expect(project.read(RECORDS)).toContain('"Keep"]')
  })
})

/** A built project whose two German and two French translations are up to date. */
async function builtProject() {
  const catalogues = {
    en: { 'file.keep': 'Keep the file', 'file.open': 'Open' },
    de: { 'file.keep': 'Datei behalten', 'file.open': 'Öffnen' },
    fr: { 'file.keep': 'Garder', 'file.open': 'Ouvrir' },
  }
  const project = translatedProject(catalogues, {
    'src/uses.ts': "export const keys = ['file.keep', 'file.open']",
  })
  await project.ok('i18n', 'build')

  const problems = async () =>
    JSON.parse((await project.run('i18n', 'check', '--json')).stdout).problems
  /** Changes a catalogue by hand. */
  function edit(locale: string, messages: object) {
    project.write({
      [`src/i18n/locales/${locale}.json`]: Object.assign(catalogues[locale], messages),
    })
  }
  return {
    ...project,
    problems,
    edit,
    async editAndBuild(locale: string, messages: object) {
      edit(locale, messages)
      await project.ok('i18n', 'build')
    },
    outdated: async () =>
      (await problems()).flatMap(({ rule, locale, key }) =>
        rule === 'outdated' ? `${locale} ${key}` : [],
      ),
  }
}

const DELETE = { 'file.keep': 'Delete the file' }
const BOTH = ['de file.keep', 'fr file.keep']

describe('a translation whose source has changed', () => {
  it('is a warning with both texts, before a build and after, which --strict fails on', async () => {
    const project = await builtProject()
    await project.ok('i18n', 'check', '--strict')
    project.edit('en', DELETE)
    expect(await project.outdated()).toEqual(BOTH)

    await project.ok('i18n', 'build')
    expect(await project.ok('i18n', 'check')).toContain(
      'de.json:2  file.keep\n  is outdated: the en message has changed from "Keep the file" to "Delete the file".',
    )
    expect(await project.refused(1, 'i18n', 'check', '--strict')).toContain('found 2 warnings.')
  })

  it('is cleared by an edit, and is outdated again at the next change', async () => {
    const project = await builtProject()
    await project.editAndBuild('en', DELETE)
    project.edit('de', { 'file.keep': 'Datei löschen' })
    expect(await project.outdated()).toEqual(['fr file.keep'])

    await project.ok('i18n', 'build')
    await project.editAndBuild('en', { 'file.keep': 'Keep the file' })
    expect(await project.outdated()).toEqual(['de file.keep'])
  })

  it('stays outdated through a second change, and while it or its source is away', async () => {
    const project = await builtProject()
    await project.editAndBuild('en', DELETE)
    await project.editAndBuild('de', { 'file.keep': '' })
    expect(await project.outdated()).toEqual(['fr file.keep'])
    await project.editAndBuild('de', { 'file.keep': 'Datei behalten' })
    await project.editAndBuild('en', { 'file.keep': undefined })
    await project.editAndBuild('en', { 'file.keep': 'Delete it' })
    expect(await project.outdated()).toEqual(BOTH)
  })

  it('is not outdated by the layout of a plural', async () => {
    const project = await builtProject()
    project.edit('de', { n: '{n, plural, other {#}}' })
    await project.editAndBuild('en', { n: '{n,plural,other{#}}' })
    await project.editAndBuild('en', { n: '{n, plural,\n  other {#}\n}' })
    expect(await project.outdated()).toEqual([])
  })

  it('shows where a long message has changed', async () => {
    const project = await builtProject()
    const start = 'word '.repeat(40)
    project.edit('de', { long: 'Lang' })
    await project.editAndBuild('en', { long: `${start}keep` })
    await project.editAndBuild('en', { long: `${start}delete` })
    expect(await project.ok('i18n', 'check')).toMatch(/from "…(word )+keep" to "…(word )+delete"/)
  })

  it('is fuzzy in an export, with the message that it was made from', async () => {
    const project = await builtProject()
    await project.editAndBuild('en', DELETE)
    await project.ok('i18n', 'export', 'de.po')
    await project.ok('i18n', 'export', 'de.csv')

    expect(
      project
        .read('de.po')
        .match(/^#.*\n|^msgctxt.*\n/gm)
        .join(''),
    ).toBe(
      '#, fuzzy\n#| msgctxt "file.keep"\n#| msgid "Keep the file"\nmsgctxt "file.keep"\nmsgctxt "file.open"\n',
    )
    expect(parse(project.read('de.csv'), { bom: true }).map((row) => row[3])).toEqual([
      'de status',
      'fuzzy',
      '',
    ])
  })
})

describe('confirming', () => {
  it.each([
    ['i18n confirm file.keep', ['de file.open', 'fr file.open']],
    ['i18n confirm file', []],
    ['i18n confirm --locale fr', ['de file.keep', 'de file.open']],
    ['i18n confirm file.open --locale de', ['de file.keep', 'fr file.keep', 'fr file.open']],
    [
      'add translation file.open Öffnen --locale de',
      ['de file.keep', 'fr file.keep', 'fr file.open'],
    ],
  ])('by %s leaves %j, and does nothing a second time', async (command, left) => {
    const project = await builtProject()
    await project.editAndBuild('en', { 'file.keep': 'Keep this file', 'file.open': 'Open it' })
    await project.ok(...command.split(' '))
    expect(await project.outdated()).toEqual(left)

    const before = project.snapshot()
    await project.ok(...command.split(' '))
    await project.ok('i18n', 'build')
    expect(project.snapshot()).toEqual(before)
  })

  it('needs keys or a locale, which must exist', async () => {
    const { refused } = await builtProject()
    expect(await refused(2, 'i18n', 'confirm')).toContain('--locale')
    expect(await refused(1, 'i18n', 'confirm', 'file.kep')).toContain('Did you mean "file.keep"?')
    expect(await refused(1, 'i18n', 'confirm', '--locale', 'it')).toContain('no locale it')
    expect(await refused(2, 'i18n', 'confirm', '--locale', 'en')).toContain('source locale')
  })
})

describe('the file of records', () => {
  it('opens in its first format', async () => {
    const first = readFileSync('test/fixtures/translated-from/format-1.jsonl', 'utf8')
    const project = translatedProject(
      { en: DELETE, de: { 'file.keep': 'Datei behalten' } },
      { [RECORDS]: first },
    )
    expect((await project.run('i18n', 'check')).stdout).toContain('from "Keep the file"')
  })

  it('is mended by a build after a merge conflict, by the translation that was kept', async () => {
    const project = await builtProject()
    const ours = project.read(RECORDS).split('\n')[1]
    await project.editAndBuild('en', DELETE)
    await project.editAndBuild('de', { 'file.keep': 'Datei löschen' })
    const [header, theirs, ...rest] = project.read(RECORDS).split('\n')
    const conflict = [
      header,
      '<<<<<<< HEAD',
      theirs,
      '=======',
      ours,
      '>>>>>>> other',
      ...rest,
    ].join('\r\n')

    project.write({ [RECORDS]: conflict })
    expect(await project.outdated()).toEqual(['fr file.keep'])
    await project.editAndBuild('de', { 'file.keep': 'Datei behalten' })
    expect(await project.outdated()).toEqual(BOTH)
    expect(project.read(RECORDS)).toBe([header, ours, ...rest].join('\r\n'))
  })

  it('starts anew when another language becomes the source', async () => {
    const project = await builtProject()
    project.write({ 'funlens.config.json': { i18n: 'src/i18n', sourceLocale: 'fr' } })
    expect(await project.outdated()).toEqual([])
  })

  it('holds when the source locale gains a region', async () => {
    const project = await builtProject()
    project.write({
      'funlens.config.json': { i18n: 'src/i18n', sourceLocale: 'en-US' },
      'src/i18n/locales/en-US.json': DELETE,
    })
    expect(await project.outdated()).toEqual(BOTH)
  })

  it('is not taken to be clean when a failed save has emptied it', async () => {
    const project = await builtProject()
    project.write({ [RECORDS]: '' })
    expect(await project.refused(1, 'i18n', 'build')).toContain(`${RECORDS} is empty`)
  })

  it.each([
    ['["file.keep", "abc', 'is damaged'],
    ['{"format":1,"sourceLocale":"en."}', 'is damaged'],
    ['{"format":2}', 'is from a later funlens'],
  ])('is not written over when a line is %s', async (line, complaint) => {
    const project = await builtProject()
    project.write({ [RECORDS]: `${project.read(RECORDS)}${line}\n` })
    expect(await project.refused(1, 'i18n', 'build')).toContain(`${RECORDS}:4 ${complaint}`)
    expect(await project.problems()).toMatchObject([{ severity: 'error', file: RECORDS, line: 4 }])
  })
})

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

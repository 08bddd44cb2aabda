import { describe, expect, it } from 'vitest'
import { translatedProject } from './translated-project.js'

const SOURCE = 'src/i18n/locales/en.json'

/** A project whose German `a` and `b` are outdated, exported to `file`. */
async function exported(file: string) {
  const project = translatedProject(
    {
      en: { a: 'Keep', b: 'Open', c: '%s | {n} $x' },
      de: { a: 'Behalten', b: 'Öffnen', c: '{n}' },
    },
    {
      'src/i18n/comments/en.json': {
        a: '=A verb,\n\n  "not" a noun\\',
        b: 'js-lingui\nDefault: "x"',
      },
      'src/i18n/comments/de.json': { c: ', fuzzy' },
    },
  )
  await project.ok('i18n', 'build')
  project.write({ [SOURCE]: { ...project.catalogue('en'), a: 'Delete', b: 'Close' } })
  await project.ok('i18n', 'build')
  await project.ok('i18n', 'export', file)

  return {
    ...project,
    takeBack(edit = (text: string) => text) {
      project.write({ [file]: edit(project.read(file)) })
      return project.ok('i18n', 'import', file, '--overwrite')
    },
    async outdated() {
      const { problems } = JSON.parse((await project.run('i18n', 'check', '--json')).stdout)
      return problems.filter(({ rule }) => rule === 'outdated').map(({ key }) => key)
    },
  }
}

const unmarkFirst = (text: string) => text.replace(/#, fuzzy\n|(?<=")fuzzy/, '')

describe.each(['de.po', 'de.csv', 'all.csv'])('%s, back from a translator,', (file) => {
  it('changes nothing if it is untouched', async () => {
    const project = await exported(file)
    const before = project.snapshot()
    expect(await project.takeBack()).not.toMatch(/To look at|Guessed/)
    expect(project.snapshot()).toEqual(before)
  })

  it('confirms the translation whose fuzzy mark is gone, and no other', async () => {
    const project = await exported(file)
    await project.takeBack(unmarkFirst)
    expect(await project.outdated()).toEqual(['b'])
  })
})

describe.each(['de.po', 'de.csv'])('%s, back late,', (file) => {
  it('is outdated where the source has changed again since', async () => {
    const project = await exported(file)
    project.write({ [SOURCE]: { ...project.catalogue('en'), a: 'Rename' } })
    await project.takeBack((text) => unmarkFirst(text).replace('Behalten', 'Löschen'))
    expect(project.catalogue('de').a).toBe('Löschen')
    expect(await project.outdated()).toEqual(['a', 'b'])
  })
})

it('says so where a PO entry is edited but still fuzzy', async () => {
  const project = await exported('de.po')
  expect(await project.takeBack((text) => text.replace('Behalten', 'Löschen'))).toContain(
    'is still marked as fuzzy',
  )
  expect(project.catalogue('de').a).toBe('Behalten')
})

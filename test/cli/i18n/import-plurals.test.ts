import { describe, expect, it } from 'vitest'
import { imported } from './imported.js'

const files = '{count, plural, one {{count} file} other {{count} files}}'

describe('a plural of another library', () => {
  it.each([
    ['Rails', { m: { one: '%{count} file', other: '%{count} files' } }, files],
    ['i18n-js', { m: { one: '{{count}} file', other: '{{count}} files' } }, files],
    ['flat keys', { 'm.one': '{count} file', 'm.other': '{count} files' }, files],
    ['printf', { m_singular: '%d file', m_plural: '%d files' }, files],
    ['Vue I18n', { m: '{count} file | {count} files' }, files],
    [
      'Vue I18n with none',
      { m: "no file | a file | {n} files{'@'}" },
      '{n, plural, =0 {no file} one {a file} other {{n} files@}}',
    ],
    ['Laravel', { m: ':count file|:count files', n: 'Hi :name' }, files],
    [
      "Laravel's intervals",
      { m: '{0} none|[1,2] few|[3,*] :count', n: 'Hi :name' },
      '{count, plural, =0 {none} =1 {few} =2 {few} other {{count}}}',
    ],
    [
      'Symfony',
      { m: '{0} none|{1} one|]1,Inf[ %count%', n: 'Hi %name%' },
      '{count, plural, =0 {none} =1 {one} other {{count}}}',
    ],
    [
      'Polyglot',
      { m: 'a file |||| %{smart_count} files' },
      '{smart_count, plural, one {a file} other {{smart_count} files}}',
    ],
    [
      'Paraglide',
      {
        m: [
          {
            declarations: ['input n', 'local p = n: plural'],
            selectors: ['who', 'p'],
            match: { 'who=me, p=one': 'mine', 'who=*, p=*': '{n}' },
          },
        ],
      },
      '{who, select, me {{n, plural, one {mine} other {{n}}}} other {{n, plural, other {{n}}}}}',
    ],
  ])('is converted from %s', async (_, en, message) => {
    const project = await imported({ 'en.json': en })
    expect(project.catalogue('en').m).toBe(message)
    expect(project.printed).not.toContain('To look at')
  })

  it("takes forms between pipes in their language's order", async () => {
    const project = await imported({
      'en.json': { m: '%d file|%d files' },
      'ru.json': { m: '%d файл|%d файла|%d файлов' },
      'ja.json': { m: '%d件' },
    })
    const [ru, ja] = [await project.t('ru'), await project.t('ja')]
    expect([21, 3, 11].map((count) => ru('m', { count }))).toEqual([
      '21 файл',
      '3 файла',
      '11 файлов',
    ])
    expect(ja('m', { count: 2 })).toBe('2件')
  })

  it("refuses by name a variant of Paraglide's that ICU has no form for", async () => {
    const m = [
      { declarations: ['local d = at: relativetime'], selectors: [], match: { 'd=*': '{d}' } },
    ]
    const project = await imported({ 'en.json': { m } })
    expect(project.catalogue('en')).toEqual({})
    expect(project.printed).toContain(`has Paraglide's "local d = at: relativetime"`)
  })
})

describe('what may be a plural', () => {
  it.each([
    [{ m: { one: 'file', other: 'files' } }],
    [{ m: ['%d file', '%d files'] }],
    [{ mOne: '{count} file', mOther: '{count} files' }],
    [{ m: 'car|cars' }],
  ])('is noted in %j, and joined by --plural', async (en) => {
    expect((await imported({ 'en.json': en })).printed).toMatch(/look like a plural.*\(1\)/)
    const told = await imported({ 'en.json': en }, '--plural', 'm')
    expect(told.catalogue('en')).toEqual({
      m: expect.stringMatching(/^\{count, plural, one \{.*other \{/),
    })
  })

  it('is left alone where only the names are those of plural forms', async () => {
    const en = {
      link_one: 'One-to-one link',
      link_many: 'One-to-many link',
      'gender.female': 'Female',
      'gender.other': 'Other',
      'pick.one': 'Just one',
      'pick.other': 'Something else',
      hi: 'Hi {{name}}',
    }
    const project = await imported({ 'en.json': en })
    expect(project.catalogue('en')).toEqual({ ...en, hi: 'Hi {name}' })
    expect(project.printed).not.toContain('To look at')
  })

  it('is shown as a guess, which --not-plural undoes', async () => {
    const en = { side_one: 'This side', side_other: 'That side' }
    expect((await imported({ 'en.json': en })).printed).toContain('are joined into side')
    expect((await imported({ 'en.json': en }, '--not-plural', 'si*')).catalogue('en')).toEqual(en)
  })
})

describe("the count of gettext's plural", () => {
  const po = (one: string, other: string) => ({
    'en.po': `msgid "${one}"\nmsgid_plural "${other}"\nmsgstr[0] ""\nmsgstr[1] ""\n`,
  })

  it('picks the msgid too where the msgid_plural is empty', async () => {
    const project = await imported(po('Next', ''))
    expect((await project.t('en'))('Next', { count: 2 })).toBe('Next')
    expect(project.printed).toContain('has an empty msgid_plural')
  })

  it('is not a lone %s that stands before no word', async () => {
    const project = await imported(po('Send it to %s?', 'Send them to %s?'))
    expect((await project.t('en'))('Send it to %s?', { 0: 'Kim', count: 2 })).toBe(
      'Send them to Kim?',
    )
  })

  it('is none of its numbers where it has several', async () => {
    const project = await imported(po('%d of %d file', '%d of %d files'))
    expect((await project.t('en'))('%d of %d file', { 0: 1, 1: 5, count: 5 })).toBe('1 of 5 files')
  })

  it('is guessed to be its only value, until --separate-count says otherwise', async () => {
    const file = po('%s has a file', '%s has files')
    expect((await imported(file)).printed).toContain('is taken for the count in "%s has a file"')
    const told = await imported(file, '--separate-count', '%s has a file')
    expect((await told.t('en'))('%s has a file', { 0: 'Kim', count: 2 })).toBe('Kim has files')
  })
})

it('takes the _other beside two genders for the form of any other context', async () => {
  const forms = { left_male: 'He left', left_female: 'She left', left_other: 'They left' }
  const project = await imported({ 'en.json': forms }, '--format', 'i18next')
  expect(project.catalogue('en')).toEqual({
    left: '{context, select, male {He left} female {She left} other {They left}}',
  })
})

import { describe, expect, it } from 'vitest'
import { translatedProject } from './translated-project.js'

async function imported(files, ...flags: string[]) {
  const inFolder = Object.entries(files).map(([name, content]) => [`old/${name}.json`, content])
  const project = translatedProject({ en: {} }, Object.fromEntries(inFolder))
  return { ...project, printed: await project.ok('i18n', 'import', 'old', ...flags) }
}

describe('importing i18next', () => {
  it.each([
    ['{{ name }} and {{- raw}}', '{name} and {raw}'],
    ["it's l'{{x}}, '{{x}}'", "it's l''{x}, ''{x}'"],
    ['a {b c} # d', "a '{'b c'}' # d"],
    [
      '<0>a <1>b</1></0><br/><br><icon />',
      '<tag0>a <tag1>b</tag1></tag0><br></br><br></br><icon></icon>',
    ],
    ['a < b <c', "a < b '<'c"],
    ['{{n, number}} {{n, number(minimumFractionDigits: 2)}}', '{n, number} {n, number, ::.00#}'],
    ['{{n, currency(USD)}}', '{n, number, ::currency/USD}'],
    [
      '{{at, datetime(dateStyle: long)}} {{at, datetime(month: short; day: numeric)}}',
      '{at, date, long} {at, date, ::MMMd}',
    ],
  ])('turns %s into %s', async (before, after) => {
    const project = await imported({ en: { m: before } }, '--format', 'i18next')
    expect(project.catalogue('en')).toEqual({ m: after })
    expect(project.printed).not.toContain('To look at')
  })

  it.each([
    ['{{user.name}}', '{user_name}', 'now named user_name'],
    ['{{x, uppercase}}', '{x}', 'the format "uppercase"'],
    ['{{x, number(unit: meter)}}', '{x, number}', 'left out: unit'],
    ['{{x}} <a href="/">y</a>', `{x} '<'a href="/">y'<'/a>`, 'kept as text'],
    ['{{a}} {b}', "{a} '{'b'}'", 'has {b}, which is kept as text'],
    ['$t(nowhere)', '$t(nowhere)', 'names no key of these files'],
    ['$t(m)', undefined, 'nests itself'],
  ])('lists what it cannot keep of %s', async (before, after, remark) => {
    const project = await imported({ en: { m: before } })
    expect(project.catalogue('en').m).toBe(after)
    expect(project.printed).toMatch(new RegExp(`old/en.json:2  m\\n.*${remark}`))
  })

  it('joins version 4 plurals, and makes an "other" where there is none', async () => {
    const project = await imported({
      en: {
        day_zero: 'no #',
        day_one: '{{count}} day',
        day_other: '{{count}} days',
        nth_ordinal_two: 'nd',
        nth_ordinal_other: 'th',
      },
      ru: { day_one: 'день', day_few: 'дня', day_many: 'дней' },
    })
    expect(project.catalogue('en')).toEqual({
      day: "{count, plural, =0 {no '#'} one {{count} day} other {{count} days}}",
      nth: '{count, selectordinal, two {nd} other {th}}',
    })
    expect(project.catalogue('ru').day).toBe(
      '{count, plural, one {день} few {дня} many {дней} other {дней}}',
    )
  })

  it('takes a key that merely ends in a suffix for no plural', async () => {
    const keys = ['step_one', 'step_two', 'gender_other', 'tip_0', 'tip_1', 'too_few', 'too_many']
    const en = Object.fromEntries(keys.map((key) => [key, key]))
    const project = await imported({ en: { ...en, pick_one: 'One of {{count}}' } })
    expect(project.catalogue('en')).toEqual({ ...en, pick_one: 'One of {count}' })
  })

  it('joins version 3 plurals', async () => {
    const project = await imported({
      en: { day: 'day', day_plural: 'days' },
      pl: { day_0: 'dzień', day_1: 'dni', day_2: 'dniów' },
      ja: { day_0: '日' },
    })
    const t = await project.t('pl')
    expect([1, 2, 5].map((count) => t('day', { count }))).toEqual(['dzień', 'dni', 'dniów'])
    expect(project.catalogue('en').day).toBe('{count, plural, one {day} other {days}}')
    expect(project.catalogue('ja').day).toBe('{count, plural, other {日}}')
  })

  it("says where version 3's rule for _plural is not CLDR's", async () => {
    const day = { day: 'day', day_plural: 'days' }
    const { printed } = await imported({ en: day, fr: day, cs: day, fa: day }, '--verbose')
    expect(printed.match(/(?<=for _plural in ).*/g)).toEqual(['cs at 0.', 'fa at 2.'])
  })

  it('makes a select of genders, and of the contexts that it is told of', async () => {
    const files = {
      en: { pal: 'pal', save: 'Save', save_button: 'Go', x: '{{x}}' },
      de: { pal: 'Freund', pal_female_one: 'Freundin', pal_female_other: 'Freundinnen' },
    }
    const project = await imported(files)
    expect((await project.t('de'))('pal', { context: 'female', count: 2 })).toBe('Freundinnen')
    expect(project.catalogue('en').save_button).toBe('Go')
    expect(project.printed).toMatch(/save_button\n.*--context button/)

    const told = await imported(files, '--context', 'button')
    expect(told.catalogue('en').save).toBe('{context, select, button {Go} other {Save}}')
  })

  it('prefixes namespaces, and inlines $t with its options', async () => {
    const project = await imported({
      'en/common': {
        app: 'Acme',
        cat_one: '{{count}} cat',
        cat_other: '{{count}} cats',
        list: ['a', 'b'],
      },
      'en/translation': {
        hi: '$t(common:app): $t(common:cat, {"count": {{n}} }), $t(common:cat, {"count": 1})',
      },
      'de/translation': { hi: '$t(common:app)!' },
    })
    expect((await project.t('en'))('hi', { n: 2 })).toBe('Acme: 2 cats, 1 cat')
    expect(project.catalogue('en')['common.list.1']).toBe('b')
    expect(project.catalogue('de')).toEqual({ hi: 'Acme!' })
  })

  it("nests the reader's own message, or else its parent's", async () => {
    const project = await imported({
      en: { thing: 'basket', open: 'Open the $t(thing)' },
      de: { thing: 'Korb', open: '$t(thing) öffnen' },
      'de-AT': { open: '$t(thing) aufmachen' },
      'de-CH': { thing: 'Chorb' },
      fr: { thing: 'panier' },
    })
    expect(project.catalogue('de-AT').open).toBe('Korb aufmachen')
    expect(project.catalogue('de-CH').open).toBe('Chorb öffnen')
    expect(project.printed).toContain('open\n  has no fr translation')
  })

  it('notes a translation that a tool has nested at the dot of its sentence', async () => {
    const en = { 'Log in': '', 'Log out': '', 'See a.example': '' }
    const de = { 'Log in': 'An', 'Log out': 'Ab', 'See a': { example: 'Siehe' } }
    const project = await imported({ en, de })
    expect(project.catalogue('de')['See a.example']).toBe('Siehe')
    expect(project.printed).toContain('See a.example\n  is nested at its dots')
  })

  it('says that an interval plural is kept as text', async () => {
    const project = await imported({ en: { n_interval: '(1)[one];(2-inf)[{{count}}];' } })
    expect(project.printed).toContain('n_interval\n  is an interval plural')
  })

  it('takes a sentence key for its own message where the source leaves it empty', async () => {
    const en = { Save: '', '{{count}} cats_one': 'A cat', '{{count}} cats_other': '' }
    const project = await imported({ en, de: { ...en, '{{count}} cats_one': '' } })
    expect(project.catalogue('en')).toEqual({
      Save: 'Save',
      '{{count}} cats': '{count, plural, one {A cat} other {{count} cats}}',
    })
    expect(project.printed).toContain('Skipped: 3 empty.')
  })

  it.each([
    [['app-en', 'app_de'], ['app.a']],
    [
      ['en/common', 'en/hr', 'de/common', 'de/hr'],
      ['common.a', 'hr.a'],
    ],
    [
      ['cart/en', 'cart/de', 'shop/en', 'shop/de'],
      ['cart.a', 'shop.a'],
    ],
    [
      ['cart/locales/en', 'cart/locales/de', 'shop/i18n/en', 'shop/i18n/de'],
      ['cart.a', 'shop.a'],
    ],
  ])('tells locales from namespaces in %j', async (names, keys) => {
    const project = await imported(Object.fromEntries(names.map((name) => [name, { a: 'A' }])))
    expect(Object.keys(project.catalogue('en'))).toEqual(keys)
    expect(project.catalogue('de')).toEqual(project.catalogue('en'))
  })

  it('gives up on nesting that doubles at every step', async () => {
    const en = Object.fromEntries(
      Array.from({ length: 40 }, (_, i) => [`k${i}`, `$t(k${i + 1})$t(k${i + 1})`]),
    )
    expect((await imported({ en: { ...en, k40: 'x' } })).printed).toContain('nests more than 200')
  })
})

describe('importing ICU JSON', () => {
  it('takes messages as they are, from descriptors too, and from names such as pt_BR', async () => {
    const text = "{n, plural, one {l''un} other {#}}"
    const project = await imported({
      en: { a: { defaultMessage: text, description: 'why' }, error: { message: 'M' } },
      pt_BR: { a: text },
      package: { name: 'x' },
    })
    expect(project.catalogue('en')).toEqual({ a: text, 'error.message': 'M' })
    expect(project.catalogue('pt-BR')).toEqual({ a: text })
    expect(project.printed).toContain('old/package.json:1\n  is not named for a locale')
  })

  it.each([
    [{ types: { string: 'Text' } }, ['types.string']],
    [{ a: 'A', list: [{ type: 1, value: 'B' }] }, ['a', 'list.0.type', 'list.0.value']],
  ])('takes %j for plain groups', async (en, keys) => {
    expect(Object.keys((await imported({ en })).catalogue('en'))).toEqual(keys)
  })

  it('takes a bare "message" for a key, until told that the entries are descriptors', async () => {
    const files = { en: { a: { message: 'A' }, b: { message: 'B' } } }
    const project = await imported(files)
    expect(project.catalogue('en')['a.message']).toBe('A')
    expect(project.printed).toContain('--format formatjs')

    const told = await imported(files, '--format', 'formatjs')
    expect(told.catalogue('en')).toEqual({ a: 'A', b: 'B' })
  })

  it('takes a described "message" for a descriptor, until told that it is a group', async () => {
    const files = { en: { a: { message: 'A', description: 'why' }, b: { message: 'B' } } }
    const project = await imported(files)
    expect(project.catalogue('en')).toEqual({ a: 'A', b: 'B' })
    expect(project.printed).toContain('pass --format icu')

    const told = await imported(files, '--format', 'icu')
    expect(told.catalogue('en')['a.description']).toBe('why')
  })

  it('renames a tag that shares its name with a value, in every locale', async () => {
    const project = await imported({
      en: { m: '😀 <mail>{mail}</mail> <b><mail>mail</mail></b>' },
      de: { m: '<mail>dich</mail>' },
    })
    expect(project.catalogue('en').m).toBe(
      '😀 <mailTag>{mail}</mailTag> <b><mailTag>mail</mailTag></b>',
    )
    expect(project.catalogue('de').m).toBe('<mailTag>dich</mailTag>')

    project.write({ 'fr.json': { m: '<mail>{mail}</mail>' } })
    await project.ok('i18n', 'import', 'fr.json')
    expect(project.catalogue('fr').m).toBe('<mailTag>{mail}</mailTag>')
  })

  it('leaves out a broken source message, keeps a broken translation, and lists both', async () => {
    const project = await imported({ en: { a: '{x}', b: '{' }, de: { a: '{y}', c: 'C' } })
    expect(project.catalogue('en')).toEqual({ a: '{x}' })
    expect(project.catalogue('de')).toEqual({ a: '{y}', c: 'C' })
    expect(project.printed).toContain('To look at (3)')
  })

  it('leaves out a message or a key past the limits', async () => {
    const project = await imported({ en: { a: '{{'.repeat(1e6), ['a_'.repeat(1e6)]: 'x', b: 'B' } })
    expect(project.catalogue('en')).toEqual({ b: 'B' })
    expect(project.printed).toMatch(/longer than the limit.*key longer than/s)
  })

  it("keeps the project's own message unless told to overwrite", async () => {
    const project = translatedProject({ en: { a: 'mine' } }, { 'en.json': { a: 'theirs', b: 'B' } })
    expect(await project.ok('i18n', 'import', 'en.json')).toContain('en: 1 added, 1 kept')
    expect(project.catalogue('en')).toEqual({ a: 'mine', b: 'B' })

    await project.ok('i18n', 'import', 'en.json', '--overwrite')
    expect(project.catalogue('en').a).toBe('theirs')
  })

  it.each([
    [2, 'en.json', { a: '{x}', b: '{{x}}' }, '--format i18next'],
    [1, 'en.json', { a: [{ type: 0, value: 'A' }] }, 'holds compiled messages'],
    [1, 'en.json', '', 'en.json is empty'],
    [1, 'en-US.json', { a: 'A' }, 'set "sourceLocale"'],
    [2, 'strings.json', {}, '--locale'],
    [2, 'en.xlsx', 'PK', 'Save it as CSV'],
    [1, 'en.json', Buffer.alloc(65 * 2 ** 20), 'limit of 64 MB'],
  ])('exits %i for a doubtful %s', async (code, name, content, complaint) => {
    const { code: exit, stderr } = await translatedProject({ en: {} }, { [name]: content }).run(
      'i18n',
      'import',
      name,
    )
    expect([exit, stderr]).toEqual([code, expect.stringContaining(complaint)])
  })
})

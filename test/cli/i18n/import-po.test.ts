import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { parseFormula } from '../../../cli/i18n/import/po/plural-formula.js'
import { translatedProject } from './translated-project.js'

const header = (...lines: string[]) =>
  `msgid ""\nmsgstr ""\n${lines.map((line) => `"${line}\\n"\n`).join('')}\n`
const entry = (id: string, text: string) =>
  `msgid ${JSON.stringify(id)}\nmsgstr ${JSON.stringify(text)}\n\n`
const plural = (...forms: string[]) =>
  `msgid "%d file"\nmsgid_plural "%d files"\n${forms.map((form, i) => `msgstr[${i}] "${form}"\n`).join('')}\n`

async function imported(files, ...flags: string[]) {
  const project = translatedProject({ en: {} }, files)
  return {
    ...project,
    printed: await project.ok('i18n', 'import', ...Object.keys(files), ...flags),
  }
}

describe('importing gettext', () => {
  it('converts placeholders and contexts, and takes the source from the msgid', async () => {
    const project = await imported({
      'de/LC_MESSAGES/app.po':
        entry('%s has %.2f%%', "%2$.2f%% hat '%1$s'") +
        entry('Hi %(name)s {a b}', 'Hallo %(name)s') +
        entry('100% sure', '100%ig') +
        `msgctxt "menu"\n${entry('Open', 'Öffnen')}`,
    })
    expect(project.catalogue('de')).toEqual({
      '%s has %.2f%%': "{1, number, ::.00}% hat ''{0}'",
      'Hi %(name)s {a b}': 'Hallo {name}',
      '100% sure': '100%ig',
      'menu|Open': 'Öffnen',
    })
    expect((await project.t('en'))('Hi %(name)s {a b}', { name: 'A' })).toBe('Hi A {a b}')
  })

  it.each([
    ['ru', 'n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2', 3],
    ['lv', 'n%10==1 && n%100!=11 ? 0 : n != 0 ? 1 : 2', 3],
    ['fr', '(n != 1)', 2],
    ['de', 'n==0 ? 2 : n==1 ? 1 : 0', 3],
    ['sl', 'n%100==1 ? 1 : n%100==2 ? 2 : n%100==3 || n%100==4 ? 3 : 0', 4],
    ['tr', '0', 1],
  ])('gives each count in %s the form that %s does', async (locale, formula, forms) => {
    const texts = Array.from({ length: forms }, (_, form) => `%d:${form}`)
    const project = await imported({
      [`${locale}.po`]:
        header(`Plural-Forms: nplurals=${forms}; plural=${formula};`) + plural(...texts),
    })
    const t = await project.t(locale)
    const expected = new Function('n', `return n + ':' + Number(${formula})`)
    for (let count = 0; count < 250; count++) expect(t('%d file', { count })).toBe(expected(count))
  })

  it.each(['process.exit(1)', 'n ? 1', '(n', 'n n', '('.repeat(5000)])(
    'reads formula %# as no formula',
    (text) => {
      expect(() => parseFormula(text)).toThrow('cannot be read')
    },
  )

  it('skips and counts fuzzy, empty and obsolete entries, and lists the rest', async () => {
    const project = await imported({
      'de.po': `#, fuzzy\n${entry('a', 'A')}${entry('b', '')}${entry('c', '1')}${entry('c', '2')}${plural('eine', '')}#~ msgid "z"\n#~ msgstr "Z"\n`,
    })
    expect(project.catalogue('de')).toEqual({ c: '2' })
    expect(project.printed).toContain('Skipped: 1 obsolete, 1 fuzzy, 1 empty.')
    expect(project.printed).toContain('de.po:8  c\n  is given again at de.po:11')
    expect(project.printed).toContain('de.po:14  %d file\n  lacks its plural form msgstr[1]')
  })

  it.each([
    ['', 'Hi {{name}}, {{ a }}, %{ b }, %{c}', 'Hi {name}, {a}, {b}, {c}', undefined],
    [
      '',
      '%s: https://a.example/%s/a%20dog',
      '{0}: https://a.example/{1}/a%20dog',
      'has %20d, which is kept as text',
    ],
    ['no-c-format', '%Y-%m-%d', '%Y-%m-%d', undefined],
    ['', '%Y-%m-%d', '%Y-%m-%d', 'has %Y, which is kept as text'],
    ['c-format', '%x in %s', '{0} in {1}', 'has %x, which ICU lacks'],
    ['', '%1 left', '%1 left', 'has %1, which is kept as text'],
    ['', '{} left', "'{}' left", 'has {}, which is kept as text'],
  ])('reads the %j entry %s, and says what it cannot', async (flag, id, message, remark) => {
    const project = await imported({ 'en.po': `#, ${flag}\n${entry(id, '')}` })
    expect(project.catalogue('en')).toEqual({ [id]: message })
    expect(/^ {2}(has .*?)\. /m.exec(project.printed)?.[1]).toBe(remark)
  })

  it('decodes the code page that the header names, and takes the locale from it', async () => {
    const text =
      header('Language: ru_RU', 'Content-Type: text/plain; charset=KOI8-R') + entry('Yes', 'Да')
    const project = await imported({ 'messages.po': iconv.encode(text, 'koi8-r') })
    expect(project.catalogue('ru-RU')).toEqual({ Yes: 'Да' })
  })

  it.each([
    [1, 'msgid "a"\nmsgstr "say "hi""\n', 'de.po:2 is not valid PO'],
    [1, 'msgid "a"\nmsgid "b"\nmsgstr ""\n', 'de.po:1 is not valid PO'],
    [2, header('Language: fr'), 'its header says fr'],
  ])('exits %i for a faulty file', async (code, text, complaint) => {
    const project = translatedProject({ en: {} }, { 'de.po': text })
    expect(await project.refused(code, 'i18n', 'import', 'de.po')).toContain(complaint)
  })
})

describe('importing ICU in PO', () => {
  const items = '{count, plural, one {# item} other {# items}}'

  it('knows ICU by its arguments, also where only a msgstr has them', async () => {
    const project = await imported({
      'en.po': entry('cart.items', items),
      'de.po': entry('cart.items', "{count}'' Stück"),
    })
    expect((await project.t('en'))('cart.items', { count: 2 })).toBe('2 items')
    expect(project.catalogue('de')['cart.items']).toBe("{count}'' Stück")
    expect(project.printed).toContain('Read as ICU: en.po, de.po')
  })

  it.each([
    ['X-Message-Key: msgctxt', `msgctxt "cart.items"\n${entry(items, items)}`],
    ['X-Crowdin-SourceKey: msgstr', `msgctxt "cart"\n${entry('items', items)}`],
  ])("finds next-intl's keys under %s", async (layout, text) => {
    const project = await imported({ 'en.po': header('X-Generator: next-intl', layout) + text })
    expect(project.catalogue('en')).toEqual({ 'cart.items': items })
  })
})

describe('a message that only a translation has', () => {
  const files = {
    'app.pot': entry('Save', ''),
    'de.po': entry('Save', 'Speichern') + entry('Gone', 'Weg'),
  }

  it('is left out and counted where the template is at hand', async () => {
    const project = await imported(files)
    expect([project.catalogue('en'), project.catalogue('de')]).toEqual([
      { Save: 'Save' },
      { Save: 'Speichern' },
    ])
    expect(project.printed).toContain('1 no longer in the source')
  })

  it('joins the source with --keep-stale', async () => {
    expect((await imported(files, '--keep-stale')).catalogue('en').Gone).toBe('Gone')
  })

  it('joins the source if its file is of another part of the app', async () => {
    const project = await imported({ ...files, 'de/shop.po': entry('Buy', 'Kaufen') })
    expect(project.catalogue('en')).toEqual({ Save: 'Save', Buy: 'Buy' })
  })
})

describe('importing Lingui', () => {
  const lingui = header('X-Generator: @lingui/cli')

  it.each([
    ["l'<0>a</0><1/> {0}", "l''<tag0>a</tag0><tag1></tag1> {0}"],
    ["l'{name}", "l''{name}"],
    ["'{name}' isn''t", "'{'name'}' isn't"],
    ['{s, select, a {A}}', '{s, select, a {A} other {}}'],
    ['{n, plural, one {#\\u0041}}', '{n, plural, one {#A} other {#A}}'],
  ])('keeps the meaning of %s, using the msgid for an empty msgstr', async (id, message) => {
    expect((await imported({ 'en.po': lingui + entry(id, '') })).catalogue('en')).toEqual({
      [id]: message,
    })
  })

  it("takes an explicit id's message from the source's msgstr", async () => {
    const explicit = (text) => `${lingui}#. js-lingui-explicit-id\n${entry('nav.home', text)}`
    const project = await imported({ 'de.po': explicit('Start'), 'en.po': explicit('Home') })
    expect(project.catalogue('en')).toEqual({ 'nav.home': 'Home' })
  })
})

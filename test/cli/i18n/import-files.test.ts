import { readdirSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { toLocale } from '../../../cli/i18n/locale-tag.js'
import { imported, poEntry } from './imported.js'
import { translatedProject } from './translated-project.js'

const header = (language: string) => poEntry('', `Language: ${language}\n`)
const named = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [`${name}.json`, { a: name }]))

/** Every catalogue's messages, by locale. */
function cataloguesOf({ root, catalogue }) {
  const locales = readdirSync(`${root}/src/i18n/locales`).map((name) => name.replace('.json', ''))
  return Object.fromEntries(locales.map((locale) => [locale, catalogue(locale)]))
}

describe('a locale tag', () => {
  it.each([
    ['sr@latin', 'sr-Latn'],
    ['sr_RS.UTF-8@latin', 'sr-Latn-RS'],
    ['ca@valencia', 'ca-valencia'],
    ['de_DE@euro', 'de-DE'],
    ['zh_TW.Big5', 'zh-TW'],
    ['pt-rBR', 'pt-BR'],
    ['cnr', 'sr-ME'],
    ['prs', 'fa-AF'],
    ['kmr', 'ku'],
    ['en@quot', undefined],
    ['de.old', undefined],
    ['src', undefined],
  ])('%s is %s', (text, locale) => expect(toLocale(text)).toBe(locale))
})

describe('the locale and the namespace of a file', () => {
  it.each([
    [
      ['en', 'kab-KAB', 'jp'],
      { en: { a: 'en' }, kab: { a: 'kab-KAB' }, ja: { a: 'jp' } },
      'kab-KAB as kab',
    ],
    [
      ['main', 'main-de'],
      { en: { a: 'main' }, de: { a: 'main-de' } },
      'source locale, en: old/main.json',
    ],
    [
      ['app', 'app.de'],
      { en: { 'app.a': 'app' }, de: { 'app.a': 'app.de' } },
      'their namespace: app',
    ],
    [['base', 'de'], { en: { a: 'base' }, de: { a: 'de' } }, 'source locale, en: old/base.json'],
    [
      ['in/en', 'in/de', 'in/stats'],
      { en: { a: 'in/en' }, de: { a: 'in/de' } },
      'stats.json:1\n  is not named',
    ],
    [['it/en', 'it/stats'], { en: { a: 'it/en' } }, 'stats.json:1\n  is not named'],
    [
      ['en/shop/cart', 'de/shop/cart'],
      { en: { 'shop.cart.a': 'en/shop/cart' }, de: { 'shop.cart.a': 'de/shop/cart' } },
      'their namespace: shop.cart',
    ],
  ])('are read from %j, and the guess is shown', async (names, catalogues, shown) => {
    const project = await imported(named(...names))
    expect(cataloguesOf(project)).toEqual(catalogues)
    expect(project.printed).toContain(shown)
  })

  it.each([
    [['en/common'], ['--default-namespace', 'common'], { en: { a: 'en/common' } }],
    [['en/main'], ['--default-namespace', 'none'], { en: { 'main.a': 'en/main' } }],
    [['texts', 'de'], ['--locale', 'texts=en'], { en: { a: 'texts' }, de: { a: 'de' } }],
    [
      ['en', 'hr', 'jp'],
      ['--locale', 'hr=none', '--locale', 'jp=ja-JP'],
      { en: { a: 'en' }, 'ja-JP': { a: 'jp' } },
    ],
    [['en-US', 'de'], ['--locale', 'en-US=en'], { en: { a: 'en-US' }, de: { a: 'de' } }],
    [['en-US'], ['--locale', 'en'], { en: { a: 'en-US' } }],
  ])('are as told for %j with %j', async (names, flags, catalogues) => {
    expect(cataloguesOf(await imported(named(...names), ...flags))).toEqual(catalogues)
  })

  it('are never changed by a --locale that is meant for another file', async () => {
    const files = {
      'de/LC_MESSAGES/app.po': poEntry('Save', 'Speichern'),
      'french.po': header('fr') + poEntry('Save', 'Enregistrer'),
      'serbian.po': poEntry('Save', 'Sačuvaj'),
    }
    const project = await imported(files, '--locale', 'sr-Latn')
    expect(cataloguesOf(project)).toEqual({
      en: { Save: 'Save' },
      de: { Save: 'Speichern' },
      fr: { Save: 'Enregistrer' },
      'sr-Latn': { Save: 'Sačuvaj' },
    })
    expect(await project.refused(2, 'i18n', 'import', 'old/de', '--locale', 'it')).toContain(
      'names de',
    )
  })

  it("are a sheet's own too, whatever --locale says", async () => {
    const sheet = (text: string) => `key,source,translation\na,A,${text}\n`
    const project = await imported(
      { 'de.csv': sheet('de'), 'new.csv': sheet('fr') },
      '--locale',
      'fr',
    )
    expect(cataloguesOf(project)).toEqual({ en: { a: 'A' }, de: { a: 'de' }, fr: { a: 'fr' } })
  })

  it("are the path's where the header was copied from the source's file", async () => {
    const project = await imported({ 'de.po': header('en') + poEntry('Save', 'Speichern') })
    expect(project.catalogue('de')).toEqual({ Save: 'Speichern' })
    expect(project.printed).toContain("not the header's en")
  })
})

it('notes two spellings of one locale, of which one can be left out', async () => {
  const files = {
    'pt-BR.po': poEntry('a', 'um'),
    'pt_BR.po': header('pt_BR') + poEntry('b', 'dois'),
  }
  expect((await imported(files)).printed).toContain('is pt-BR, as old/pt_BR.po is')
  expect((await imported(files, '--locale', 'pt_BR=none')).catalogue('pt-BR')).toEqual({ a: 'um' })
})

describe('a folder with odd files', () => {
  const odd = {
    'fr.json': '{ "a": ',
    'it.json': '',
    'list.json': '[1]',
    'es.po': 'msgid "a"\nmsgstr "say "hi""\n',
    'pl.po': header('cs') + poEntry('a', 'A'),
    'nl.json': Buffer.from('{"a":"é"}', 'latin1'),
    'notes.csv': 'one,two\n',
    'sv.yml': 'a: A',
  }

  it('is imported without them, and each is named with its fault', async () => {
    const project = await imported({ ...named('en', 'de'), ...odd })
    expect(cataloguesOf(project)).toEqual({ en: { a: 'en' }, de: { a: 'de' } })
    for (const name of Object.keys(odd)) expect(project.printed).toContain(`old/${name}:`)
    expect(project.printed).toContain('old/es.po:2\n  is not valid PO')
  })

  it('fails if no file can be read', async () => {
    const project = translatedProject({ en: {} }, { 'old/fr.json': '{', 'old/it.json': '' })
    expect(await project.refused(1, 'i18n', 'import', 'old')).toContain('not valid JSON')
  })
})

describe("an import's notes", () => {
  const entries = Array.from({ length: 50 }, (_, i) =>
    poEntry(`${i} %r`, `${i}: %r`, '#, python-format'),
  )
  const files = { 'de.po': entries.join(''), 'fr.po': entries.join('') }
  const countNotes = (printed: string) => printed.match(/has %r/g)!.length

  it('are grouped and counted, once for all locales, with a few examples', async () => {
    const { printed } = await imported(files)
    expect(printed).toContain('Values that the call must now format (50)')
    expect(countNotes(printed)).toBe(3)
    expect(printed).toContain('--verbose')
  })

  it('are all listed on request', async () => {
    expect(countNotes((await imported(files, '--verbose')).printed)).toBe(3 * 50)
  })
})

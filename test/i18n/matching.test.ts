import { match } from '@formatjs/intl-localematcher'
import { createI18n, matchLocale, readerLocale } from 'funlens/i18n'
import { describe, expect, it } from 'vitest'
import { localeTables } from '../../cli/i18n/build/locale-tables.js'
import { catalogueOf } from './catalogue-of.js'

const words = (text: string) => text.trim().split(/\s+/)

/** Locales that apps are translated into. */
const OFFERED = words(`
  ar ar-EG ar-MA ar-SA be bg bn bs ca cs cy da de de-AT de-CH de-DE el en en-AU en-CA en-GB
  en-IN en-US eo es es-419 es-AR es-ES es-MX es-US et eu fa fi fil fr fr-BE fr-CA fr-FR ga gl he hi
  hr hu hy id is it ja ka kk ko lt lv mk ms nb nb-NO nl nl-BE nn no pl pt pt-BR pt-PT ro ru sk sl sq
  sr sr-Cyrl sr-Latn sv sw ta th tr uk ur uz vi zh zh-CN zh-Hans zh-Hant zh-HK zh-TW`)

/** Tags that browsers and phones send, beside those. */
const WANTED = [
  ...OFFERED,
  ...words(`
  af am ar-AE ar-DZ ar-TN az br ca-ES ceb ckb co da-DK de-LI de-LU en-150 en-DE en-IE en-NZ en-PH
  en-SG en-ZA es-CL es-CO es-GQ es-PE fo fr-CH fr-LU fy gd gsw gsw-CH gu ht in it-CH iw jv km kn ku
  ky lb mn mo mr ms-MY mt my ne nn-NO no-NO oc pa pt-AO pt-MZ rm ro-MD ru-UA sh sr-ME sr-RS sv-FI
  te tg tl tt yue zh-Hans-HK zh-Hant-HK zh-MO zh-SG zu`),
]

const NONE = 'qaa'
const maximized = new Map(
  [...WANTED, NONE].map((tag) => [tag, new Intl.Locale(tag.replace(/^no\b/, 'nb')).maximize()]),
)
const full = (tag: string) => maximized.get(tag)
const theirs = (wanted: string[], available: string[]) => match(wanted, available, NONE)

/** A tag that names only a language serves all of its scripts, as in RFC 4647, and not in CLDR. */
const crossesScripts = (wanted: string, offered: string) =>
  offered === full(wanted).language.replace('yue', 'zh') &&
  full(offered).script !== full(wanted).script

/** For each language that has several locales: every two of them in both orders, and all. */
function families(): string[][] {
  const byLanguage = new Map<string, string[]>()
  for (const tag of OFFERED) {
    const language = languageOf(tag)
    byLanguage.set(language, [...(byLanguage.get(language) ?? []), tag])
  }
  return [...byLanguage.values()].flatMap((tags) => [
    ...tags.flatMap((a, i) =>
      tags.slice(i + 1).flatMap((b) => [
        [a, b],
        [b, a],
      ]),
    ),
    ...(tags.length > 2 ? [tags] : []),
  ])
}

const languageOf = (tag: string) => full(tag).language.replace('nn', 'nb')
const readersOf = ([tag]: string[]) =>
  WANTED.filter((wanted) => languageOf(wanted) === languageOf(tag))

describe("beside FormatJS's matcher", () => {
  it('the same readers are served by each locale', () => {
    const differing = WANTED.flatMap((wanted) =>
      OFFERED.filter(
        (offered) =>
          (matchLocale([wanted], [offered], NONE) === NONE) !==
            (theirs([wanted], [offered]) === NONE) && !crossesScripts(wanted, offered),
      ).map((offered) => `${wanted} by ${offered}`),
    )
    expect(differing).toEqual([])
  })

  it('the same locale is picked among those of one language', () => {
    const differing = families().flatMap((available) =>
      readersOf(available).flatMap((wanted) => {
        const [ours, expected] = [
          matchLocale([wanted], available, NONE),
          theirs([wanted], available),
        ]
        const agrees =
          full(ours).baseName === full(expected).baseName || crossesScripts(wanted, ours)
        return agrees ? [] : [`${wanted} among ${available}: ${ours}, not ${expected}`]
      }),
    )
    expect(differing).toEqual([])
  })

  it.each([
    ['ca en', 'es en'],
    ['da en', 'no en'],
    ['gsw en', 'de en'],
    ['de-AT en', 'en de'],
    ['nb-NO en', 'en no'],
    ['ja ca', 'de es'],
    ['gsw', 'en de de-CH'],
    ['cy', 'de en en-GB'],
    ['es-MX es en', 'en es es-419'],
  ])('the list %s finds the same among %s', (wanted, available) => {
    expect(matchLocale(words(wanted), words(available))).toBe(
      theirs(words(wanted), words(available)),
    )
  })
})

describe('a built catalogue', () => {
  const appOf = (locales: string[], texts: (tag: string) => object = () => ({})) =>
    createI18n(catalogueOf(Object.fromEntries(locales.map((tag) => [tag, texts(tag)]))))

  it('gives every reader the locale that matchLocale does', async () => {
    const apps = [
      ...families().map((family) => ({ locales: ['vi', ...family], readers: readersOf(family) })),
      {
        locales: words('vi en en-GB en-IN de de-CH es es-419 nb nn sr-Cyrl zh zh-HK'),
        readers: WANTED,
      },
      { locales: words('de en es fr no ru zh-TW'), readers: WANTED },
    ]
    const differing = []
    for (const { locales, readers } of apps) {
      const i18n = appOf(locales)
      for (const tag of readers) {
        const { language } = await i18n.translator(tag)
        if (language !== matchLocale([tag], locales))
          differing.push(`${tag} among ${locales}: ${language}`)
      }
    }
    expect(differing).toEqual([])
  })

  it.each([
    ['es-MX', 'es-MX es-419 es', 'es-AR es-ES'],
    ['en-AT', 'en-AT en-150 en-001 en', 'en-GB'],
    ['en-CA', 'en-CA en', 'en-001'],
    ['pt-AO', 'pt-AO pt-PT pt', 'pt-BR'],
    ['zh-MO', 'zh-MO zh-HK zh-Hant', 'zh-TW zh-Hans'],
    ['nb-NO', 'nb-NO nb no', 'nn da'],
    ['nn', 'nn no nb', 'da'],
    ['no', 'no nb', 'nn'],
  ])('lets %s fall back through %s, and never to %s', async (tag, parents, others) => {
    const chain = words(parents)
    // Each locale has the messages of its own place in the chain and before, and a stranger all.
    const keys = [...chain, 'last']
    const texts = (locale: string) => {
      const own = chain.includes(locale) ? keys.slice(0, chain.indexOf(locale) + 1) : keys
      return Object.fromEntries(own.map((key) => [key, locale]))
    }
    const { t } = await appOf(['vi', ...words(others), ...chain.toReversed()], texts).translator(
      tag,
    )
    expect(keys.map((key) => t(key))).toEqual([...chain, 'vi'])
  })

  it('carries nothing of CLDR where the tags say it all', () => {
    expect(localeTables(words('en ja ko pl pt pt-BR'))).toEqual({ readers: {}, parents: {} })
  })
})

describe('an Accept-Language header', () => {
  it.each([
    ['en;q=0,*', 'en de', 'de'],
    ['en;q=0', 'en de', 'de'],
    ['EN ; Q=0.000, *;q=0.1', 'en-US en-GB de', 'de'],
    ['en;q=0, en-GB', 'en en-GB de', 'en-GB'],
    ['en-US;q=0, en', 'en-US en-GB', 'en-GB'],
    ['de-CH, de;q=0', 'en de', 'en'],
    ['*, de;q=0.5', 'de en', 'en'],
    ['*, de;q=0.5, en;q=0.4', 'en de', 'de'],
    ['*', 'en de', 'en'],
    ['ca, *;q=0.1', 'en es', 'es'],
    ['de-CH, *;q=0', 'en de', 'de'],
    ['en;q=0, de;q=0', 'en de', 'en'],
    ['fr;q=0.5, de;q=0.5', 'en de fr', 'fr'],
    ['fr;q=oops, ,, de;q=0.1', 'en fr de', 'de'],
    ['fr, de;q=9', 'en de fr', 'fr'],
    ['en-AU', 'en en-XA', 'en'],
    ['en-AU', 'en en-001', 'en-001'],
    ['en-DE', 'en en-001 en-150', 'en-150'],
  ])('%s among %s is %s', (header, available, expected) => {
    expect(matchLocale(header, words(available))).toBe(expected)
  })
})

describe('readerLocale', () => {
  it.each([
    ['de-CH,en;q=0.8', 'en de', 'de-CH'],
    ['de_de', 'en de', 'de'],
    ['fr-FR,en-GB', 'en de', 'en-GB'],
    ['es-MX', 'en es es-419', 'es-MX'],
    ['nb-NO', 'en no', 'no'],
    ['ca-AD', 'en es', 'es'],
    ['ja-JP', 'en de', 'en'],
    ['en-AU, en-GB;q=0', 'en en-GB', 'en'],
  ])('takes %s among %s to %s', (header, available, expected) => {
    expect(readerLocale(header, words(available))).toBe(expected)
  })
})

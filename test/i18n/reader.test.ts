import { funState } from 'funlens'
import { createI18n, defineLocale } from 'funlens/i18n'
import { describe, expect, it, vi } from 'vitest'
import { catalogueOf } from './catalogue-of.js'

const at = Date.UTC(2030, 2, 4, 17, 5)
const number = (locale: string, value: number, options?) =>
  new Intl.NumberFormat(locale, options).format(value)

const shop = () =>
  catalogueOf({
    en: {
      due: 'Due {at, date, short}',
      hour: '{at, time, ::jmm}',
      twelve: '{at, time, ::hmm}',
      days: '{n, plural, one {# day} other {# days}}',
      total: 'Total {n, number}',
    },
    'en-GB': {},
    de: { total: 'Summe {n, number}' },
    pt: { days: '{n, plural, one {# dia} other {# dias}}' },
    ru: {},
  })
const translator = (tag: string, options = {}) =>
  createI18n(shop(), { timeZone: 'UTC', ...options }).translator(tag)

describe('numbers and dates in a message', () => {
  it.each([
    ['en', 'Due 3/4/30'],
    ['en-GB', 'Due 04/03/30'],
    ['en-NZ', 'Due 4/03/30'],
    ['de', 'Due 4.3.30'],
    ['ja-JP', 'Due 3/4/30'],
  ])('follow a reader of %s, though the message is the source', async (tag, expected) => {
    expect((await translator(tag)).t('due', { at })).toBe(expected)
  })

  it("show the reader's clock for j, and the one that the message names for h", async () => {
    const { t } = await translator('en-GB')
    expect(t('hour', { at })).toBe('17:05')
    expect(t('twelve', { at })).toMatch(/^5:05\spm$/)
    expect((await translator('en')).t('hour', { at })).toMatch(/^5:05\sPM$/)
  })

  it("leave a plural to the rules of the message's language", async () => {
    expect((await translator('ru')).t('days', { n: 1021 })).toBe(`${number('ru', 1021)} days`)
    // Portugal counts 0 as plural, and these messages were written for Brazil's rules.
    expect((await translator('pt-PT')).t('days', { n: 0 })).toBe('0 dia')
  })

  it('follow a region that has no catalogue of its own', async () => {
    const { t, language, locale } = await translator('de_ch')
    expect([language, locale]).toEqual(['de', 'de-CH'])
    expect(t('total', { n: 1234.5 })).toBe(`Summe ${number('de-CH', 1234.5)}`)
    expect((await translator('de')).t('total', { n: 1234.5 })).toBe('Summe 1.234,5')
  })

  it('follow the reader in an inline dictionary too', () => {
    const { createTranslator, createTranslatorHook } = defineLocale({ timeZone: 'UTC' })
    const due = { en: 'Due {at, date, short}' }
    const { t, format, language, locale } = createTranslatorHook({
      translation: { due },
      usePreferredLanguage: () => 'en_GB',
    }).useTranslator()

    expect([language, locale, format.date(at)]).toEqual(['en', 'en-GB', '04/03/2030'])
    expect([t('due', { at }), createTranslator('en-GB')(due, { at })]).toEqual([
      'Due 04/03/30',
      'Due 04/03/30',
    ])
    expect([t.has('due'), t.has('toString')]).toEqual([true, false])
  })
})

describe("the reader's region", () => {
  it('counts in setLocale, which stores the language, and lasts if it is written to the state', async () => {
    const locale = funState('en')
    const i18n = createI18n(shop(), { locale })
    const seen = []
    i18n.current.subscribe((translator) => seen.push(translator.locale))
    for (const tag of ['de_ch', 'de-DE', 'de', 'de-CH']) await i18n.setLocale(tag)
    expect(seen).toEqual(['de-CH', 'de', 'de-CH'])

    expect(locale.get()).toBe('de')

    locale.set('de-CH')
    const reloaded = createI18n(shop(), { locale: funState(locale.get()) })
    await vi.waitFor(() => expect(reloaded.current.get().locale).toBe('de-CH'))
  })

  it('costs no second load of the language', async () => {
    const catalogue = shop()
    const load = vi.spyOn(catalogue.loaders, 'de')
    const i18n = createI18n(catalogue)
    await Promise.all(['de-CH', 'de-AT', 'de'].map((tag) => i18n.translator(tag)))
    expect(load).toHaveBeenCalledOnce()
  })

  it('is forgotten by a server that meets very many', async () => {
    const i18n = createI18n(shop())
    const first = await i18n.translator('en-CA')
    expect(await i18n.translator('en-CA')).toBe(first)
    for (let n = 0; n < 400; n++) await i18n.translator(`en-CA-v${1000 + n}`)
    expect(await i18n.translator('en-CA')).not.toBe(first)
  })
})

describe('format', () => {
  it("writes for the reader, in the app's time zone", async () => {
    const { format } = await translator('de-AT', { timeZone: 'Asia/Tokyo' })
    expect(format.date(at, { dateStyle: 'long', timeStyle: 'short' })).toBe('5. März 2030 um 02:05')
    expect(format.date(at, { hour: 'numeric', timeZone: 'UTC' })).toBe('17 Uhr')
    expect(format.list(['A', 'B', 'C'], { type: 'disjunction' })).toBe('A, B oder C')
    expect(format.relativeTime(-1, 'day', { numeric: 'auto' })).toBe('gestern')
    expect(format.relativeTime(3, 'hours')).toBe('in 3 Stunden')
    expect([12345, 10n ** 20n].map((n) => format.number(n))).toEqual(
      [12345, 10n ** 20n].map((n) => number('de-AT', n)),
    )
  })

  it('writes a currency that is known only at run time, with its own decimals', async () => {
    const { format } = await translator('en')
    const price = (currency) => format.number(5, { style: 'currency', currency })
    expect(['EUR', 'JPY', 'EUR'].map(price)).toEqual(['€5.00', '¥5', '€5.00'])
  })

  it('reports a value that it cannot write, and shows it plain', async () => {
    const onError = vi.fn()
    const { format } = await translator('en', { onError })
    expect(format.number(5, { style: 'currency', currency: 'euros' })).toBe('5')
    expect(format.date(undefined)).toBe('undefined')
    expect(onError.mock.calls.map(([{ message }]) => message)).toEqual([
      expect.stringMatching(/format of 5: .*euros/),
      expect.stringMatching(/format of undefined: Invalid time/),
    ])
  })
})

it('t.has knows every key, translated or not, and tells nobody of a miss', async () => {
  const onMissing = vi.fn()
  const { t } = await translator('de', { onMissing })
  expect(['total', 'due', 'dew', 'constructor', ''].map(t.has)).toEqual([
    true,
    true,
    false,
    false,
    false,
  ])
  expect(onMissing).not.toHaveBeenCalled()
})

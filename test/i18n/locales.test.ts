import { funState } from 'funlens'
import { createI18n, matchLocale } from 'funlens/i18n'
import { describe, expect, it, vi } from 'vitest'
import { catalogueOf, holdBack } from './catalogue-of.js'

const greetings = () =>
  catalogueOf({ en: { hi: 'Hello' }, de: { hi: 'Hallo' }, fr: { hi: 'Salut' } })
const shown = (i18n) => i18n.current.get().t('hi')

describe('matchLocale', () => {
  it.each([
    ['pt_BR', ['en', 'pt', 'pt-BR'], 'pt-BR'],
    ['pt-br', ['en', 'pt-PT', 'pt'], 'pt'],
    ['pt', ['en', 'pt-PT', 'pt-BR'], 'pt-BR'],
    ['de-AT', ['en', 'de-DE'], 'de-DE'],
    ['de_DE.UTF-8', ['en', 'de'], 'de'],
    ['zh-TW', ['en', 'zh', 'zh-Hant'], 'zh-Hant'],
    ['zh-Hant-TW', ['en', 'zh', 'zh-Hant'], 'zh-Hant'],
    ['zh-HK', ['en', 'zh', 'zh-TW'], 'zh-TW'],
    ['zh-TW', ['en', 'zh-Hans'], 'en'],
    ['sr-Latn-RS', ['en', 'sr-RS', 'sr-Latn'], 'sr-Latn'],
    ['iw', ['en', 'he'], 'he'],
    ['fr;q=0.2, de-CH;q=0.9, *;q=0.5', ['en', 'fr', 'de'], 'de'],
    ['de;q=0, fr;q=0.1', ['en', 'de', 'fr'], 'fr'],
    ['../../x,;q=,', ['en', 'de'], 'en'],
    [['ja', 'fr-CA', 'de'], ['en', 'de', 'fr'], 'fr'],
    [null, ['en', 'de'], 'en'],
  ])('takes %j among %j to %s', (wanted, available, expected) => {
    expect(matchLocale(wanted, available)).toBe(expected)
  })

  it('gives the fallback when nothing matches', () => {
    expect(matchLocale('ja', ['en', 'de'], 'de')).toBe('de')
  })
})

describe('falling back', () => {
  it('goes by region, then language, then to the source, and never to a sibling', async () => {
    const onMissing = vi.fn()
    const catalogue = catalogueOf({
      en: { a: 'en', b: 'en', c: 'en' },
      pt: { a: 'pt', b: 'pt' },
      'pt-BR': { a: 'BR' },
      'pt-PT': { c: 'PT' },
    })
    const { t, language } = await createI18n(catalogue, { onMissing }).translator('pt_br')

    expect([language, t('a'), t('b'), t('c'), t('c')]).toEqual(['pt-BR', 'BR', 'pt', 'en', 'en'])
    expect(onMissing).toHaveBeenCalledExactlyOnceWith({ key: 'c', locale: 'pt-BR' })
  })

  it('goes by script before language', async () => {
    const catalogue = catalogueOf({
      en: { a: 'en', b: 'en' },
      zh: { a: 'zh', b: 'zh' },
      'zh-Hant': { a: 'Hant' },
      'zh-TW': {},
    })
    const { t } = await createI18n(catalogue).translator('zh-Hant-TW')
    expect([t('a'), t('b')]).toEqual(['Hant', 'zh'])
  })

  it("keeps the fallback's own plural rules", async () => {
    const catalogue = catalogueOf({ en: { n: '{n, plural, one {# day} other {# days}}' }, ru: {} })
    expect((await createI18n(catalogue).translator('ru')).t('n', { n: 21 })).toBe('21 days')
  })
})

describe('dir', () => {
  it.each(
    Object.entries({ ar: 'rtl', he: 'rtl', ckb: 'rtl', 'pa-PK': 'rtl', pa: 'ltr', de: 'ltr' }),
  )('of %s is %s', (locale, dir) =>
    expect(createI18n(catalogueOf({ [locale]: {} })).current.get().dir).toBe(dir),
  )
})

describe('switching', () => {
  it('loads only the locale that is asked for, and only once', async () => {
    const catalogue = greetings()
    const [de, fr] = [vi.spyOn(catalogue.loaders, 'de'), vi.spyOn(catalogue.loaders, 'fr')]
    const i18n = createI18n(catalogue)
    expect(de).not.toHaveBeenCalled()

    await Promise.all([i18n.translator('de-AT'), i18n.setLocale('de')])
    expect([shown(i18n), i18n.locale.get()]).toEqual(['Hallo', 'de'])
    expect([de.mock.calls.length, fr.mock.calls.length]).toEqual([1, 0])
  })

  it.each(['fr', 'en'])('lets the last choice, %s, win over a slow one', async (last) => {
    const catalogue = greetings()
    const german = holdBack(catalogue, 'de')
    const i18n = createI18n(catalogue)

    const slow = i18n.setLocale('de')
    expect(await i18n.setLocale(last)).toBe(true)
    german.arrive()
    expect(await slow).toBe(false)
    expect([i18n.current.get().language, i18n.locale.get()]).toEqual([last, last])
  })

  it('keeps the present locale when one fails to load, reports it, and can try again', async () => {
    const catalogue = greetings()
    const german = holdBack(catalogue, 'de')
    const onError = vi.fn()
    const i18n = createI18n(catalogue, { onError })
    await i18n.setLocale('fr')

    const failing = i18n.setLocale('de')
    german.fail()
    expect([await failing, shown(i18n), i18n.locale.get()]).toEqual([false, 'Salut', 'fr'])
    expect(onError.mock.calls.map(([error]) => error.message)).toEqual([
      'funlens: the locale de did not load: offline',
    ])

    const again = i18n.setLocale('de')
    german.arrive()
    expect([await again, shown(i18n)]).toEqual([true, 'Hallo'])
  })

  it('keeps the locale in any FunState, and follows what is written there', async () => {
    const settings = funState({ locale: 'de', theme: 'dark' })
    const i18n = createI18n(greetings(), { locale: settings.prop('locale') })
    await vi.waitFor(() => expect(shown(i18n)).toBe('Hallo'))

    await i18n.setLocale('fr')
    expect(settings.get()).toEqual({ locale: 'fr', theme: 'dark' })

    settings.prop('locale').set('de-CH')
    expect(shown(i18n)).toBe('Hallo')
  })

  it('shows the source locale when storage held something that is no tag', () => {
    expect(shown(createI18n(greetings(), { locale: funState(null) }))).toBe('Hello')
  })

  it('tells a subscriber of current once for each switch', async () => {
    const i18n = createI18n(greetings())
    const seen = []
    i18n.current.subscribe(({ language }) => seen.push(language))
    await i18n.setLocale('de')
    await i18n.setLocale('de')
    await i18n.setLocale('en')
    expect(seen).toEqual(['de', 'en'])
  })

  it('is not done by translator, so requests cannot see each other', async () => {
    const i18n = createI18n(greetings())
    const all = await Promise.all(['de', 'fr', 'xx'].map((tag) => i18n.translator(tag)))
    expect([...all.map(({ t }) => t('hi')), shown(i18n)]).toEqual([
      'Hallo',
      'Salut',
      'Hello',
      'Hello',
    ])
  })
})

describe('memory', () => {
  it('does not grow with the counts, keys and tags that it is given', async () => {
    const i18n = createI18n(catalogueOf({ en: { n: '{n, plural, one {# day} other {# days}}' } }))
    const { t } = i18n.current.get()
    const heapAfter = async (from: number) => {
      for (let n = from; n < from + 100_000; n++) t(n % 2 ? 'n' : `unknown ${n}`, { n })
      gc()
      return process.memoryUsage().heapUsed
    }
    const warm = await heapAfter(0)
    expect((await heapAfter(100_000)) - warm).toBeLessThan(500_000)
    expect(await i18n.translator('en-x-one')).toBe(await i18n.translator('en-x-two'))
  })
})

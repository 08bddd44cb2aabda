import { createI18n, defineLocale, matchLocale, type Catalogue } from 'funlens/i18n'
import { createUseTranslator } from 'funlens/i18n/react'
import { expectTypeOf } from 'vitest'

interface Messages {
  'cart.items': { count: number }
  'cart.title': undefined
  'Copy to...': undefined
  hello: { name: string | number }
  terms: { link: (text: string) => string; who: string | number }
}
interface Dictionary {
  cart: { items: 'cart.items'; title: 'cart.title' }
  'Copy to...': 'Copy to...'
  hello: 'hello'
  terms: 'terms'
}
declare const catalogue: Catalogue<'en' | 'de', Messages, Dictionary>
declare const flag: boolean

const i18n = createI18n(catalogue)
const useTranslator = createUseTranslator(i18n)

export function KeysFromOutside(props: { text: string; code: string; label: keyof Messages }) {
  const { t, format, locale } = useTranslator()
  expectTypeOf(locale).toEqualTypeOf<string>()
  if (t.has(props.text)) {
    expectTypeOf(props.text).toEqualTypeOf<keyof Messages>()
    t(props.text)
    t.rich(props.text, { count: 3 })
  }
  t(props.label)

  const key = `cart.${props.code}` as const
  if (t.has(key)) {
    t(key, { count: 1 })
    // @ts-expect-error one of the two keys of the group takes a count
    t(key)
  }

  format.number(1n, { style: 'currency', currency: props.code })
  format.list(new Set(['a']), { type: 'disjunction' })
  // @ts-expect-error no unit of time
  format.relativeTime(1, 'fortnight')
  // @ts-expect-error text is no date
  format.date(props.text)
}

export function InlineKeysFromOutside(text: string) {
  const hook = defineLocale<'en'>().createTranslatorHook
  const usePreferredLanguage = () => 'en'
  const hello = { en: 'Hello, {name}' } as const
  const { t } = hook({
    translation: { hello, bye: { en: 'Bye' } },
    usePreferredLanguage,
  }).useTranslator()
  if (t.has(text)) t(text)

  const lone = hook({ translation: { hello }, usePreferredLanguage }).useTranslator()
  // @ts-expect-error the only key there is still needs its value
  lone.t('hello')
}

export function FromFiles() {
  const { t, d, language } = useTranslator()
  expectTypeOf(language).toEqualTypeOf<'en' | 'de'>()
  expectTypeOf(matchLocale('de', i18n.locales)).toEqualTypeOf<'en' | 'de'>()
  expectTypeOf(t(d.cart.items, { count: 3 })).toEqualTypeOf<string>()
  t('Copy to...')
  t(flag ? 'cart.items' : 'cart.title', { count: 1 })
  t(d.terms, { link: (text) => text.toUpperCase(), who: 'Ann' })

  // @ts-expect-error a wrong key
  t('cart.itmes', { count: 3 })
  // @ts-expect-error any string
  t(String(flag))
  // @ts-expect-error a group
  t(d.cart)
  // @ts-expect-error no values
  t('cart.items')
  // @ts-expect-error a mistyped value
  t('cart.items', { count: '3' })
  // @ts-expect-error a misspelt value
  t('hello', { name: 'a', nmae: 'b' })
  // @ts-expect-error values for a message that takes none
  t('cart.title', { count: 3 })
  // @ts-expect-error either key may be the one
  t(flag ? 'cart.items' : 'hello', { count: 1 })
  // @ts-expect-error only t.rich takes nodes
  t('hello', { name: <b /> })
  // @ts-expect-error a count is a number in t.rich too
  t.rich('cart.items', { count: <b /> })
  // @ts-expect-error a missing tag
  t.rich('terms', { who: 'Ann' })

  expectTypeOf(useTranslator('cart').d).toEqualTypeOf<Dictionary['cart']>()
  expectTypeOf(useTranslator(['cart', 'hello']).d).toEqualTypeOf<
    Pick<Dictionary, 'cart' | 'hello'>
  >()
  expectTypeOf(useTranslator((d) => d.cart.title).d).toEqualTypeOf<'cart.title'>()
  // @ts-expect-error a wrong namespace
  useTranslator('crat')

  return <p>{t.rich(d.terms, { link: (text) => <a href="/">{text}</a>, who: <b>Ann</b> })}</p>
}

const { assertTranslation, createTranslator, createTranslatorHook } = defineLocale<'en' | 'ru'>()

const texts = assertTranslation({
  plain: { en: "It's '{quoted}' and isn''t", ru: 'Просто' },
  hello: { en: 'Hello, { name }!', ru: 'Привет, {name}!' },
  films: {
    count: { en: '{count} films', ru: '{count, plural, one {# фильм} other {фильмов}}' },
    by: {
      en: `{who, select,
        me {{n, selectordinal, one {first} other {<b>#th</b> on {at, date, ::yMd}}}}
        other {{price, number, ::currency/EUR}}}`,
      ru: '',
    },
  },
})

// @ts-expect-error a missing language
assertTranslation({ hello: { en: 'Hello' } })
// @ts-expect-error a missing language, in a group
assertTranslation({ group: { hello: { ru: 'Привет' } } })
// @ts-expect-error an unknown language
createTranslator('de')

const inline = createTranslatorHook({ translation: texts, usePreferredLanguage: () => 'ru' })

export function Inline() {
  const alone = createTranslator('ru')
  alone(texts.plain)
  alone(texts.hello, { name: 'Ann' })
  alone({ en: '{a}', ru: '{a}' }, { a: 1 })
  // @ts-expect-error no values
  alone(texts.hello)
  // @ts-expect-error it has no dictionary to look a key up in
  alone('hello', { name: 'Ann' })

  const { t, d } = inline.useTranslator()
  const by = { who: 'me', n: 1, at: new Date(), price: 2 }
  t('films.count', { count: 2 })
  t(d.films.by, { ...by, b: (text) => text })
  t(inline.useTranslator('films').d.count, { count: 2 })
  // @ts-expect-error a plural in any language makes it a number
  t(d.films.count, { count: '2' })
  // @ts-expect-error a quoted placeholder is none
  t('plain', { quoted: 1 })
  // @ts-expect-error a wrong key
  t('films.cuont', { count: 2 })
  // @ts-expect-error a missing tag
  t('films.by', by)
  // @ts-expect-error a date is no string
  t('films.by', { ...by, at: 'today', b: String })

  return <p>{t.rich('films.by', { ...by, b: (text) => <b>{text}</b> })}</p>
}

import { defineLocale } from 'funlens/i18n'
import { describe, expect, it, vi } from 'vitest'

const translation = {
  hello: { en: 'Hello, {name}!', vi: 'Chào {name}!' },
  cart: { items: { en: '{n, plural, one {# item} other {# items}}', vi: '' } },
  broken: { en: 'Fine', vi: 'Hỏng {' },
  hopeless: { en: 'Oops {', vi: 'Hỏng {' },
}

function hookFor(language: string, options = {}) {
  const { createTranslatorHook } = defineLocale(options)
  return createTranslatorHook({ translation, usePreferredLanguage: () => language }).useTranslator
}

describe('an inline dictionary', () => {
  it('renders a message in the language of its translator', () => {
    const { assertTranslation, createTranslator } = defineLocale()
    const texts = assertTranslation(translation)
    expect(createTranslator('vi')(texts.hello, { name: 'An' })).toBe('Chào An!')
  })

  it('gives the hook the same translator as files do', () => {
    const { t, d, language, dir } = hookFor('vi-VN')()
    expect([language, dir]).toEqual(['vi', 'ltr'])
    expect([t(d.hello, { name: 'An' }), t('hello', { name: 'An' })]).toEqual([
      'Chào An!',
      'Chào An!',
    ])
  })

  it('narrows d by a namespace, a list or a function', () => {
    const useTranslator = hookFor('en')
    expect(useTranslator('cart').d).toBe(translation.cart)
    expect(useTranslator(['cart']).d.cart).toBe(translation.cart)
    expect(useTranslator((d) => d.cart.items).d).toBe(translation.cart.items)
    expect(useTranslator('cart').t).toBe(useTranslator().t)
  })

  it('falls back from an empty message, with the plural rules of the fallback', () => {
    const onMissing = vi.fn()
    expect(hookFor('vi', { onMissing })().t('cart.items', { n: 1 })).toBe('1 item')
    expect(onMissing).toHaveBeenCalledExactlyOnceWith({ key: 'cart.items', locale: 'vi' })
  })

  it('falls back from a broken message, and reports it once', () => {
    const onError = vi.fn()
    const { t } = hookFor('vi', { onError })()
    expect([t('broken'), t('broken')]).toEqual(['Fine', 'Fine'])
    expect(onError).toHaveBeenCalledOnce()
    expect(onError.mock.calls[0][0].message).toMatch(/"broken" \(vi\).*never closed/)
  })

  it('shows the text as written when no language parses', () => {
    expect(hookFor('vi', { onError() {} })().t('hopeless')).toBe('Oops {')
  })

  it('takes the first language for one that it lacks, and shows an unknown key', () => {
    const { t, language } = hookFor('ja')()
    expect([language, t('nope')]).toEqual(['en', 'nope'])
  })
})

import { createI18n } from 'funlens/i18n'
import { localeTables } from '../../cli/i18n/build/locale-tables.js'
import { compileMessage } from '../../lib/i18n/compile-message.js'

type Texts = Record<string, string>

export function compileAll(texts: Texts, locale: string) {
  const entries = Object.entries(texts).map(([key, text]) => [key, compileMessage(text, locale)])
  return Object.fromEntries(entries)
}

/** A catalogue as the build would generate it. The first locale is the source. */
export function catalogueOf(locales: Record<string, Texts>) {
  const [[sourceLocale, texts], ...others] = Object.entries(locales)
  const loaders = others.map(([locale, texts]) => [
    locale,
    async () => ({ messages: compileAll(texts, locale) }),
  ])
  return {
    format: 1 as const,
    sourceLocale,
    messages: compileAll(texts, sourceLocale),
    loaders: Object.fromEntries(loaders),
    ...localeTables(Object.keys(locales)),
  }
}

/** The `t` of a catalogue that holds one message, under the key `m`. */
export function translateOne(text: string, locale = 'en', options = {}) {
  return createI18n(catalogueOf({ [locale]: { m: text } }), options).current.get().t
}

/** Holds a locale's chunk back until the test lets it arrive, or fail. */
export function holdBack(catalogue, locale: string) {
  const load = catalogue.loaders[locale]
  let gate
  catalogue.loaders[locale] = () =>
    new Promise((resolve, reject) => (gate = { resolve, reject })).then(load)
  return { arrive: () => gate.resolve(), fail: () => gate.reject(new Error('offline')) }
}

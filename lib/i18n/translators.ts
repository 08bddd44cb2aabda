import { createTranslator, type CatalogueTranslator, type Layer } from './catalogue-translator.js'
import type { Catalogue } from './catalogue.js'
import { createDictionary } from './dictionary.js'
import { fallbackChain, parseTag, withReadersRegion } from './locales.js'
import { report } from './translate.js'
import type { TranslatorOptions } from './translator.js'

type Loaded = CatalogueTranslator | undefined

/** A catalogue's translators, one for each reader's locale, each made when it is first asked for. */
export interface Translators {
  locales: string[]
  source: CatalogueTranslator
  /**
   * The translator itself once its locale has loaded, so that a render need not wait for it. A
   * locale that failed gives `undefined`, until `retry` asks for another attempt.
   */
  get(tag: string, retry?: boolean): Loaded | Promise<Loaded>
}

/** Readers' tags come from requests, so a server must not keep a translator for every one. */
export const MOST_TRANSLATORS = 300

/** A catalogue whose messages come in parts brings its own `d` to add to, and its own cache. */
export function createTranslators(
  catalogue: Catalogue<string, unknown, unknown>,
  options: TranslatorOptions,
  d = createDictionary(catalogue.messages),
  translators = new Map<string, CatalogueTranslator>(),
): Translators {
  const { sourceLocale, loaders, readers, parents } = catalogue
  const locales = [sourceLocale, ...Object.keys(loaders)]
  const sourceLayer: Layer = [sourceLocale, catalogue.messages]
  const chains = new Map<string, Layer[] | Promise<unknown> | undefined>([
    [sourceLocale, [sourceLayer]],
  ])

  async function load(language: string): Promise<Layer[]> {
    return Promise.all(
      (parents?.[language] ?? fallbackChain(language, locales)).map(
        async (locale): Promise<Layer> =>
          locale === sourceLocale ? sourceLayer : [locale, (await loaders[locale]!()).messages],
      ),
    )
  }

  function languageOf(tag: string): string {
    // Without `Intl.Locale` no tag can be matched, which the load reports.
    if (locales.includes(tag) || !Intl.Locale) return tag
    const reader = String(parseTag(tag)?.maximize())
    return (
      locales.find((locale) => readers?.[locale]?.test(reader)) ??
      fallbackChain(tag, locales)[0] ??
      sourceLocale
    )
  }

  function get(tag: string, retry?: boolean): Loaded | Promise<Loaded> {
    if (translators.has(tag)) return translators.get(tag)
    const language = languageOf(tag)
    if (retry ? !chains.get(language) : !chains.has(language)) {
      const loading = load(language).then(
        (chain) => chains.set(language, chain),
        (cause) => {
          chains.set(language, undefined)
          report(options, `the locale ${language} did not load`, cause)
        },
      )
      chains.set(language, loading)
    }
    const chain = chains.get(language)
    if (chain instanceof Promise) return chain.then(() => get(tag))
    const locale = withReadersRegion(language, tag)
    if (chain && !translators.has(locale)) {
      if (translators.size > MOST_TRANSLATORS) translators.clear()
      translators.set(
        locale,
        createTranslator(locale, language, [...chain, sourceLayer], d, options),
      )
    }
    return translators.get(locale)
  }

  return { locales, source: get(sourceLocale) as CatalogueTranslator, get }
}

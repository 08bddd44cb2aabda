import type { Catalogue, CompiledMessages } from './catalogue.js'
import { createDictionary, type Dictionary } from './dictionary.js'
import { createFormat } from './format.js'
import { createFormats } from './formats.js'
import { directionOf, fallbackChain, parseTag, withReadersRegion } from './locales.js'
import { createRenderer, type Renderer } from './renderer.js'
import { createTranslate, report, type UntypedTranslate } from './translate.js'
import type { Translator, TranslatorOptions } from './translator.js'

export type CatalogueTranslator = Translator<UntypedTranslate<string>, Dictionary>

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

type Layer = readonly [locale: string, messages: CompiledMessages]

/** Readers' tags come from requests, so a server must not keep a translator for every one. */
export const MOST_TRANSLATORS = 300

export function createTranslators(
  catalogue: Catalogue<string, unknown, unknown>,
  options: TranslatorOptions,
): Translators {
  const { sourceLocale, messages: sourceMessages, loaders, readers = {}, parents } = catalogue
  const locales = [sourceLocale, ...Object.keys(loaders)]
  const d = createDictionary(sourceMessages)
  const sourceLayer: Layer = [sourceLocale, sourceMessages]
  const chains = new Map<string, Layer[] | Promise<unknown> | undefined>([
    [sourceLocale, [sourceLayer]],
  ])
  const translators = new Map<string, CatalogueTranslator>()

  /** `own` is the language's chain of locales, which the source locale backs. */
  function createTranslator(locale: string, language: string, own: Layer[]): CatalogueTranslator {
    const layers = [...own, sourceLayer].map(([written, messages]) => ({
      messages,
      formats: createFormats(locale, written, options.timeZone),
    }))
    const renderers = new Map<string, Renderer>()

    function prepare(key: string): Renderer {
      const place = layers.findIndex(({ messages }) => Object.hasOwn(messages, key))
      const layer = layers[place]
      if (!layer || place === own.length) options.onMissing?.({ key, locale: language })
      // Unknown keys are not kept, so the catalogue bounds the cache.
      if (!layer) return () => key
      const renderer = createRenderer(layer.messages[key]!, layer.formats, (name, cause) =>
        report(options, `{${name}} in "${key}" (${language})`, cause),
      )
      renderers.set(key, renderer)
      return renderer
    }

    const translator = {
      t: createTranslate(
        (key: string) => renderers.get(key) ?? prepare(key),
        (key) => Object.hasOwn(sourceMessages, key),
      ),
      d,
      format: createFormat(layers[0]!.formats, options),
      language,
      locale,
      dir: directionOf(language),
    }
    if (translators.size > MOST_TRANSLATORS) translators.clear()
    translators.set(locale, translator)
    return translator
  }

  async function load(language: string): Promise<Layer[]> {
    const layers = (parents?.[language] ?? fallbackChain(language, locales)).map(
      async (locale): Promise<Layer> =>
        locale === sourceLocale ? sourceLayer : [locale, (await loaders[locale]!()).messages],
    )
    return Promise.all(layers)
  }

  function languageOf(tag: string): string {
    // Without `Intl.Locale` no tag can be matched, which the load reports.
    if (locales.includes(tag) || !Intl.Locale) return tag
    const reader = String(parseTag(tag)?.maximize())
    return (
      locales.find((locale) => readers[locale]?.test(reader)) ??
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
    return chain && (translators.get(locale) ?? createTranslator(locale, language, chain))
  }

  return { locales, source: get(sourceLocale) as CatalogueTranslator, get }
}

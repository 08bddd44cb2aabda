import type { Catalogue, CompiledMessages } from './catalogue.js'
import { createDictionary, type Dictionary } from './dictionary.js'
import { createFormats } from './formats.js'
import { directionOf, fallbackChain } from './locales.js'
import { createRenderer, type Renderer } from './renderer.js'
import { createTranslate, report, type UntypedTranslate } from './translate.js'
import type { Translator, TranslatorOptions } from './translator.js'

export type CatalogueTranslator = Translator<UntypedTranslate<string>, Dictionary>

type Loaded = CatalogueTranslator | undefined

/** A catalogue's translators, one for each locale, each made when it is first asked for. */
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

export function createTranslators(
  { sourceLocale, messages: sourceMessages, loaders }: Catalogue<string, unknown, unknown>,
  options: TranslatorOptions,
): Translators {
  const locales = [sourceLocale, ...Object.keys(loaders)]
  const d = createDictionary(sourceMessages)

  /** `own` is the language's chain of locales, which the source locale backs. */
  function createTranslator(language: string, own: Layer[]): CatalogueTranslator {
    // A message that falls back keeps the plural rules and number format of its own language.
    const layers = [...own, [sourceLocale, sourceMessages] as const].map(([locale, messages]) => ({
      messages,
      formats: createFormats(locale, options.timeZone),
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

    const t = createTranslate((key: string) => renderers.get(key) ?? prepare(key))
    return { t, d, language, dir: directionOf(language) }
  }

  const source = createTranslator(sourceLocale, [[sourceLocale, sourceMessages]])
  const known = new Map<string, Loaded | Promise<Loaded>>([[sourceLocale, source]])

  async function load(language: string): Promise<Loaded> {
    try {
      const layers = fallbackChain(language, locales).map(async (locale): Promise<Layer> => [
        locale,
        locale === sourceLocale ? sourceMessages : (await loaders[locale]!()).messages,
      ])
      const translator = createTranslator(language, await Promise.all(layers))
      known.set(language, translator)
      return translator
    } catch (cause) {
      known.set(language, undefined)
      report(options, `the locale ${language} did not load`, cause)
      return undefined
    }
  }

  function get(tag: string, retry?: boolean): Loaded | Promise<Loaded> {
    // Without `Intl.Locale` no tag can be matched, which the load reports.
    const language =
      known.has(tag) || !Intl.Locale ? tag : (fallbackChain(tag, locales)[0] ?? sourceLocale)
    if (retry ? !known.get(language) : !known.has(language)) known.set(language, load(language))
    return known.get(language)
  }

  return { locales, source, get }
}

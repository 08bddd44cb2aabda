import type { CompiledMessages } from './catalogue.js'
import type { Dictionary } from './dictionary.js'
import { createFormat } from './format.js'
import { createFormats } from './formats.js'
import { directionOf } from './locales.js'
import { createRenderer, type Renderer } from './renderer.js'
import { createTranslate, report, type UntypedTranslate } from './translate.js'
import type { Translator, TranslatorOptions } from './translator.js'

export type CatalogueTranslator = Translator<UntypedTranslate<string>, Dictionary>

/** One locale of a fallback chain, with its messages. */
export type Layer = readonly [locale: string, messages: CompiledMessages]

/** A reader's translator. `chain` is the language's own locales, and last the source, which backs them. */
export function createTranslator(
  locale: string,
  language: string,
  chain: readonly Layer[],
  d: Dictionary,
  options: TranslatorOptions,
): CatalogueTranslator {
  const layers = chain.map(([written, messages]) => ({
    messages,
    formats: createFormats(locale, written, options.timeZone),
  }))
  const renderers = new Map<string, Renderer>()
  const layerOf = (key: string): (typeof layers)[number] | undefined =>
    layers.find(({ messages }) => Object.hasOwn(messages, key))

  function prepare(key: string): Renderer {
    const layer = layerOf(key)
    if (!layer || layer === layers.at(-1)) options.onMissing?.({ key, locale: language })
    // Unknown keys are not kept, so the catalogue bounds the cache.
    if (!layer) return () => key
    const renderer = createRenderer(layer.messages[key]!, layer.formats, (name, cause) =>
      report(options, `{${name}} in "${key}" (${language})`, cause),
    )
    renderers.set(key, renderer)
    return renderer
  }

  return {
    t: createTranslate(
      (key: string) => renderers.get(key) ?? prepare(key),
      (key) => !!layerOf(key),
    ),
    d,
    format: createFormat(layers[0]!.formats, options),
    language,
    locale,
    dir: directionOf(language),
  }
}

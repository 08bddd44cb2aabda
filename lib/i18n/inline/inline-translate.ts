import { compileMessage } from '../compile-message.js'
import { createFormats, type Formats } from '../formats.js'
import { createRenderer, type Renderer } from '../renderer.js'
import { createTranslate, report, type UntypedTranslate } from '../translate.js'
import type { TranslatorOptions } from '../translator.js'
import { inlineChain } from './inline-chain.js'

/** One message: its text by language. */
export type Texts = Readonly<Record<string, string>>

export interface Tree {
  readonly [name: string]: Tree | Texts
}

/** Every message of a dictionary, by its dotted key. */
export function messagesOf(tree: Tree, prefix = ''): [key: string, texts: Texts][] {
  return Object.entries(tree).flatMap(([name, child]) =>
    Object.values(child).some((value) => typeof value === 'string')
      ? [[prefix + name, child as Texts]]
      : messagesOf(child as Tree, `${prefix}${name}.`),
  )
}

/**
 * A `t` that takes a message itself, or the key of one in `messages`. It parses on first use, and
 * writes numbers and dates for a reader of `locale`.
 */
export function createInlineTranslate(
  language: string,
  locale: string,
  messages: ReadonlyMap<string, Texts>,
  options: TranslatorOptions,
): UntypedTranslate<string | Texts> {
  const renderers = new WeakMap<Texts, Renderer>()
  const formats = new Map<string, Formats>()
  const keys = new Map([...messages].map(([key, texts]) => [texts, key]))

  function formatsOf(written: string): Formats {
    if (!formats.has(written))
      formats.set(written, createFormats(locale, written, options.timeZone))
    return formats.get(written)!
  }

  /** The language's own chain comes first, then the languages in the order they were written. */
  function prepare(texts: Texts): Renderer {
    const written = Object.keys(texts).filter((name) => texts[name])
    const own = inlineChain(language, written, options)
    const firstText = texts[written[0] ?? ''] ?? ''
    const key = keys.get(texts) ?? firstText
    if (own.length === 0) options.onMissing?.({ key, locale: language })

    for (const name of new Set([...own, ...written])) {
      const tag = name.replace(/_/g, '-')
      try {
        return createRenderer(compileMessage(texts[name]!, tag), formatsOf(tag), (value, cause) =>
          report(options, `{${value}} in "${key}" (${name})`, cause),
        )
      } catch (cause) {
        report(options, `the message "${key}" (${name})`, cause)
      }
    }
    return () => firstText
  }

  function rendererOf(message: string | Texts | undefined): Renderer {
    const texts = typeof message === 'string' ? messages.get(message) : message
    if (!texts) {
      const key = typeof message === 'string' ? message : ''
      options.onMissing?.({ key, locale: language })
      return () => key
    }
    let renderer = renderers.get(texts)
    if (!renderer) renderers.set(texts, (renderer = prepare(texts)))
    return renderer
  }

  return createTranslate(rendererOf, (key) => messages.has(key))
}

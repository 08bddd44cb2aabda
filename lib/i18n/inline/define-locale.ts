import { narrow, type Scope } from '../dictionary.js'
import { createFormat } from '../format.js'
import { createFormats } from '../formats.js'
import { directionOf, parseTag, withReadersRegion } from '../locales.js'
import type { Translator, TranslatorOptions, UseTranslator } from '../translator.js'
import { MOST_TRANSLATORS } from '../translators.js'
import { inlineChain } from './inline-chain.js'
import { createInlineTranslate, messagesOf, type Tree } from './inline-translate.js'
import type { InlineTranslate, MessagesByKey, Translation } from './inline-types.js'

export interface InlineLocale<Language extends string> {
  /** Returns the dictionary, typed by its literal messages. A missing language is a type error. */
  readonly assertTranslation: <const Texts extends Translation<Language>>(texts: Texts) => Texts
  /** A `t` for one language, which takes a message of any dictionary. */
  readonly createTranslator: (language: Language) => InlineTranslate<Language>
  /** A `useTranslator` for one dictionary, in the language that `usePreferredLanguage` gives. */
  readonly createTranslatorHook: <const Texts extends Translation<Language>>(options: {
    translation: Texts
    usePreferredLanguage: () => Language | (string & {})
  }) => {
    useTranslator: UseTranslator<
      InlineTranslate<Language, MessagesByKey<Texts, Language>>,
      Texts,
      Language
    >
  }
}

/** A language may be written `pt_BR`, or be no tag at all, and `Intl` would refuse either. */
function intlTag(language: string): string {
  const tag = language.replace(/_/g, '-')
  return parseTag(tag) || !Intl.Locale ? tag : 'en'
}

/** Gives the translator for any tag. It keeps one for each language and reader's region. */
function translatorsFor(
  translation: Tree,
  options: TranslatorOptions,
): (tag: string) => Translator<unknown, Tree> {
  const messages = new Map(messagesOf(translation))
  const languages = [...new Set([...messages.values()].flatMap((texts) => Object.keys(texts)))]
  const translators = new Map<string, Translator<unknown, Tree>>()

  return (tag) => {
    const language = languages.includes(tag)
      ? tag
      : (inlineChain(tag, languages, options)[0] ?? languages[0] ?? 'en')
    const locale = intlTag(withReadersRegion(language, tag))
    const id = `${language} ${locale}`
    if (!translators.has(id)) {
      if (translators.size > MOST_TRANSLATORS) translators.clear()
      translators.set(id, {
        t: createInlineTranslate(language, locale, messages, options),
        d: translation,
        format: createFormat(createFormats(locale, locale, options.timeZone), options),
        language,
        locale,
        dir: directionOf(language),
      })
    }
    return translators.get(id)!
  }
}

/**
 * Translations written in the code, with no build step. The parser comes with them.
 *
 * @example
 * const { assertTranslation, createTranslator } = defineLocale<'en' | 'vi'>()
 * const texts = assertTranslation({ hello: { en: 'Hello, {name}!', vi: 'Chào {name}!' } })
 * createTranslator('vi')(texts.hello, { name: 'An' })
 */
export function defineLocale<Language extends string>(
  options: TranslatorOptions = {},
): InlineLocale<Language> {
  const translates = new Map<Language, unknown>()

  return {
    assertTranslation: (texts) => texts,

    createTranslator(language) {
      if (!translates.has(language)) {
        translates.set(
          language,
          createInlineTranslate(language, intlTag(language), new Map(), options),
        )
      }
      return translates.get(language) as InlineTranslate<Language>
    },

    createTranslatorHook({ translation, usePreferredLanguage }) {
      const translatorFor = translatorsFor(translation, options)
      function useTranslator(scope?: Scope): unknown {
        return narrow(translatorFor(usePreferredLanguage()), scope)
      }
      return { useTranslator: useTranslator as never }
    },
  }
}

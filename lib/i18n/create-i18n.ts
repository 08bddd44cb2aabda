import { external, funState, reset, type FunState, type Readable } from '../funstate/index.js'
import { noteLeftover, replacedByHotUpdate } from '../funstate/internal.js'
import type { CatalogueTranslator } from './catalogue-translator.js'
import type { Catalogue } from './catalogue.js'
import { i18nInspection } from './development.js'
import type { SplitCatalogue } from './split-catalogue.js'
import type { Translate, Translator, TranslatorOptions } from './translator.js'
import { createTranslators, type Translators } from './translators.js'

export interface I18nOptions extends TranslatorOptions {
  /** Where the chosen locale lives, such as a field of a settings store. */
  locale?: FunState<string>
}

export interface I18n<Locale extends string, Messages, Dictionary> {
  /** Every locale of the catalogue, the source locale first. */
  readonly locales: readonly Locale[]
  /** The chosen locale. Writing it switches too, once the messages have loaded. */
  readonly locale: FunState<string>
  /** The translator in use, for code outside React. */
  readonly current: Readable<Translator<Translate<Messages>, Dictionary, Locale>>
  /** Loads a locale, then switches to it. Gives `false` if it failed or a later choice won. */
  readonly setLocale: (tag: Locale | (string & {})) => Promise<boolean>
  /** A translator for any tag. It touches no shared state, so a server can call it per request. */
  readonly translator: (
    tag: Locale | (string & {}),
  ) => Promise<Translator<Translate<Messages>, Dictionary, Locale>>
}

/** What the hook needs of an instance beyond its public face. */
export const translatorsOf = new WeakMap<object, Translators>()

/**
 * Makes the translations of an app from the catalogue that `funlens i18n build` generates.
 *
 * @example
 * export const i18n = createI18n(catalogue, { timeZone: 'UTC' })
 * await i18n.setLocale('de')
 */
export function createI18n<Locale extends string, Messages, Dictionary>(
  catalogue: Catalogue<Locale, Messages, Dictionary>,
  options: I18nOptions = {},
): I18n<Locale, Messages, Dictionary> {
  if (i18nInspection) options = i18nInspection.notingMissing(catalogue, options)
  const translators = ((catalogue as SplitCatalogue).split ?? createTranslators)(catalogue, options)
  const locale = options.locale ?? funState<string>(catalogue.sourceLocale)
  // Not a `funState`: that would walk and freeze a dictionary of thousands of keys.
  let shown = translators.source
  let notify: (() => void) | undefined
  let choices = 0

  /** Runs `use` with the tag's translator, at once if it has loaded, unless a later choice came. */
  async function choose(
    tag: string,
    use: (translator: CatalogueTranslator) => void,
  ): Promise<boolean> {
    const choice = ++choices
    noteLeftover?.(locale, () => {
      reset(locale)
      return choose(locale.peek(), show)
    })
    const loading = translators.get(tag, true)
    const translator = loading instanceof Promise ? await loading : loading
    if (!translator || choice !== choices) return false
    use(translator)
    return true
  }

  function show(translator: CatalogueTranslator): void {
    shown = translator
    notify?.()
  }

  // Saving a catalogue runs the app's module again, and the page is to stay in its language.
  const replaced = replacedByHotUpdate?.(`i18n ${catalogue.sourceLocale}`, locale)
  if (replaced && !options.locale) locale.set(replaced.peek())

  /** The language that `setLocale` is storing. Choosing that again would drop the reader's region. */
  let storing: string | undefined
  const follow = (tag: string): void => {
    if (tag !== storing) void choose(tag, show)
    storing = undefined
  }
  locale.subscribe(follow, { immediate: true })

  const i18n = {
    locales: translators.locales,
    locale,
    current: external(
      () => shown,
      (onChange) => {
        notify = onChange
        return () => (notify = undefined)
      },
    ),
    setLocale: (tag: string) =>
      choose(tag, (translator) => {
        if (locale.peek() !== translator.language) locale.set((storing = translator.language))
        show(translator)
      }),
    translator: async (tag: string) => (await translators.get(tag, true)) ?? translators.source,
  }
  translatorsOf.set(i18n, translators)
  i18nInspection?.list({ i18n, catalogue, options, show })
  return i18n as unknown as I18n<Locale, Messages, Dictionary>
}

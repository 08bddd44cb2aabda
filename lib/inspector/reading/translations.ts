// The pseudo-locale and the missing keys of an app's translations.
import { i18nInspection, type InspectedI18n } from '../../i18n/development.js'
import { withPseudoLocale } from '../../i18n/pseudo-locale.js'
import { createTranslators } from '../../i18n/translators.js'

export interface MissingKey {
  readonly key: string
  /** `undefined` for a key that the source locale lacks too. */
  readonly source: string | undefined
  /** Whether the app has asked for it in this locale. */
  readonly wasAskedFor: boolean
}

export const isPseudoLocale = (tag: string): boolean => tag.endsWith('-XA')

/** Shows the app in the pseudo-locale, whether or not its catalogue has one. The choice is not stored. */
export async function showPseudoLocale({ catalogue, options, show }: InspectedI18n): Promise<void> {
  const translators = createTranslators(withPseudoLocale(catalogue), options)
  const translator = await translators.get(translators.locales.find(isPseudoLocale)!)
  if (translator) show(translator)
}

/** The source locale's keys that `locale` has no translation for. It loads the locale if it must. */
export async function untranslatedKeys(
  { catalogue }: InspectedI18n,
  locale: string,
): Promise<string[]> {
  const keys: string[] = []
  if (isPseudoLocale(locale)) return keys
  // Translators of its own, so that these lookups are not taken for the app's.
  const translators = createTranslators(catalogue, {
    onMissing: ({ key }) => keys.push(key),
    onError() {},
  })
  const translator = await translators.get(locale)
  for (const key of Object.keys(catalogue.messages)) translator?.t(key)
  return keys
}

/** Those that the app has asked for come first. */
export function missingKeys(
  { catalogue }: InspectedI18n,
  locale: string,
  untranslated: readonly string[],
): MissingKey[] {
  const askedFor = i18nInspection!.missed.get(catalogue)?.get(locale) ?? new Set<string>()
  const { messages } = catalogue
  return Array.from(new Set([...askedFor, ...untranslated]), (key) => {
    const message = Object.hasOwn(messages, key) ? messages[key] : undefined
    const parts = typeof message === 'string' ? [message] : message
    const source = parts?.map((part) => (typeof part === 'string' ? part : `{${part[0]}}`)).join('')
    return { key, source, wasAskedFor: askedFor.has(key) }
  })
}

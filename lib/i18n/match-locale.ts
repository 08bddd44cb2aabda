import { parseAcceptLanguage, rangeOf } from './accept-language.js'
import { matchLanguage, matchSecondLanguage } from './cldr/match.js'
import { withReadersRegion } from './locales.js'

/** A list of tags such as `navigator.languages`, an Accept-Language header, or one tag. */
type Wanted = string | readonly string[] | null | undefined

/** The best locale, and the reader's tag that led to it. */
function negotiate<Locale extends string>(
  wanted: Wanted,
  available: readonly Locale[],
  fallback: Locale,
): [locale: Locale, tag?: string] {
  const ranges =
    typeof wanted === 'string'
      ? parseAcceptLanguage(wanted)
      : (wanted ?? []).map((tag) => ({ tag: String(tag), weight: 1 }))
  const isAcceptable = (locale: string): boolean => rangeOf(locale, ranges)?.weight !== 0
  const acceptable = available.filter(isAcceptable)
  const unnamed = [fallback, ...available].find((locale) => !rangeOf(locale, ranges))

  // `*` stands for any locale that no other range names, so nothing after it can win.
  const tags = ranges.filter(({ weight }) => weight).map(({ tag }) => tag)
  const wildcard = unnamed === undefined ? -1 : tags.indexOf('*')
  // A language that the reader lists, however low, beats one that they are only likely to know.
  for (const match of [matchLanguage, matchSecondLanguage]) {
    for (const tag of wildcard < 0 ? tags : tags.slice(0, wildcard)) {
      const best = match(tag, acceptable)
      if (best) return [best, tag]
    }
  }
  return [unnamed ?? [fallback, ...available].find(isAcceptable) ?? fallback]
}

/**
 * Picks the available locale that best serves a list of tags or an Accept-Language header. When
 * none does, it gives `fallback`, by default the first available.
 *
 * @example
 * matchLocale(navigator.languages, i18n.locales)
 * matchLocale('de-AT,en;q=0.8', ['en', 'de']) // 'de'
 */
export function matchLocale<Locale extends string>(
  wanted: Wanted,
  available: readonly Locale[],
  fallback: NoInfer<Locale> = available[0]!,
): Locale {
  return negotiate(wanted, available, fallback)[0]
}

/**
 * Picks a locale as `matchLocale` does, and keeps the reader's region, for numbers and dates.
 *
 * @example
 * await i18n.setLocale(readerLocale(navigator.languages, i18n.locales))
 * readerLocale('de-CH,en;q=0.8', ['en', 'de']) // 'de-CH'
 */
export function readerLocale(
  wanted: Wanted,
  available: readonly string[],
  fallback: string = available[0]!,
): string {
  const [language, tag = language] = negotiate(wanted, available, fallback)
  const locale = withReadersRegion(language, tag)
  // The reader's own tag could lead back to a locale that the header refuses.
  return matchLanguage(locale, available) === language ? locale : language
}

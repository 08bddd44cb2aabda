import { fallbackChain } from './locales.js'

/** Browsers send a handful; the rest of a longer list is not worth a server's time. */
const MOST_TAGS = 32

function parseAcceptLanguage(header: string): string[] {
  return header
    .split(',', MOST_TAGS)
    .map((range) => {
      const [tag = '', weight = '1'] = range.split(/;\s*q\s*=/i)
      return { tag, weight: Number(weight) }
    })
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .map(({ tag }) => tag)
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
  wanted: string | readonly string[] | null | undefined,
  available: readonly Locale[],
  fallback: NoInfer<Locale> = available[0]!,
): Locale {
  for (const tag of typeof wanted === 'string' ? parseAcceptLanguage(wanted) : (wanted ?? [])) {
    const [best] = fallbackChain(tag, available)
    if (best) return best
  }
  return fallback
}

import { required } from './intl.js'

export function parseTag(tag: string): Intl.Locale | undefined {
  try {
    // POSIX spells `pt-BR` as `pt_BR`, and may add a `.UTF-8`.
    return new Intl.Locale(
      tag
        .trim()
        .replace(/_/g, '-')
        .replace(/[.@].*/, ''),
    )
  } catch {
    return undefined
  }
}

/** Another region's variant: it will do for want of a better match, but is never a fallback. */
const SIBLING = 2

/** How well `offered` serves a reader of `wanted`; 0 is not at all. */
function closeness(wanted: Intl.Locale, offered: Intl.Locale | undefined): number {
  if (offered?.language !== wanted.language) return 0
  if (offered.baseName === wanted.baseName) return 6
  const { script, region } = wanted.maximize()
  if (offered.maximize().script !== script) return offered.script || offered.region ? 0 : 1
  if (offered.region) return offered.region === region ? 5 : SIBLING
  return offered.script ? 4 : 3
}

/**
 * The available locales that serve a reader of `tag`, best first: `pt-BR`, then `pt`. It goes by
 * the tags alone; where CLDR knows better, a catalogue says so in its `readers` and `parents`.
 */
export function fallbackChain<Locale extends string>(
  tag: string,
  available: readonly Locale[],
): Locale[] {
  required('Locale')
  const wanted = parseTag(tag)
  return available
    .map((locale) => ({ locale, score: wanted ? closeness(wanted, parseTag(locale)) : 0 }))
    .sort((a, b) => b.score - a.score)
    .filter(({ score }, place) => score && (score !== SIBLING || !place))
    .map(({ locale }) => locale)
}

/** The locale for numbers and dates: `de-CH` for a Swiss reader of `de`, and `de` for a German one. */
export function withReadersRegion(language: string, tag: string): string {
  const reader = parseTag(tag)
  const shown = parseTag(language)?.maximize()
  return reader?.region && reader.language === shown?.language && reader.region !== shown.region
    ? reader.baseName
    : language
}

export function directionOf(tag: string): 'ltr' | 'rtl' {
  // Firefox has no `Intl.Locale.getTextInfo`, so the script decides.
  const script = parseTag(tag)?.maximize().script ?? ''
  return /Arab|Hebr|Thaa|Syrc|Nkoo|Adlm|Rohg|Mand|Samr/.test(script) ? 'rtl' : 'ltr'
}

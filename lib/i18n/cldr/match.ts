/**
 * Matching by CLDR's data. `createI18n` carries none of this: the build works out what it means
 * for an app's own locales, and writes that into the catalogue.
 */
import { required } from '../intl.js'
import { fallbackChain, parseTag } from '../locales.js'
import { equivalentsOf, secondLanguagesOf } from './languages.js'
import { isInGroup, parentRegions } from './regions.js'

/** The regions of pseudo-locales, which serve only a reader who asks for them by name. */
const PSEUDO_REGION = /^X[ABC]$/

/** What speaks for `offered`, the weightiest first; or nothing, if it is of no use to this reader. */
function merits(wanted: Intl.Locale, offered: Intl.Locale): boolean[] | undefined {
  const [reader, full] = [wanted.maximize(), offered.maximize()]
  const sameScript = reader.script === full.script
  const sameRegion = reader.region === full.region
  // Serbs read both of their scripts, and a tag that names only a language claims every script.
  const anyScript = offered.language === 'sr' || offered.baseName === offered.language
  if (!(sameScript || anyScript) || (!sameRegion && PSEUDO_REGION.test(offered.region ?? ''))) {
    return undefined
  }
  const usual = new Intl.Locale(full.language, { script: full.script }).maximize()
  return [
    sameScript,
    wanted.baseName === offered.baseName,
    sameRegion,
    sameRegion && !!offered.region,
    isInGroup(reader) === isInGroup(full),
    /^(en-Latn-GB|es-Latn-419|pt-Latn-PT)/.test(full.baseName),
    ...parentRegions(reader).map((region) => region === offered.region),
    !offered.region,
    full.region === usual.region,
    !!offered.script,
  ]
}

function bestInLanguage<Locale extends string>(
  wanted: Intl.Locale,
  available: readonly Locale[],
): Locale | undefined {
  let best: { locale: Locale; rank: string } | undefined
  for (const locale of available) {
    const offered = parseTag(locale)
    const found = offered?.language === wanted.language && merits(wanted, offered)
    // As digits, the merits compare in the order of their weight.
    const rank = found && found.map(Number).join('')
    if (rank && (!best || rank > best.rank)) best = { locale, rank }
  }
  return best?.locale
}

/** The available locale that best serves a reader of `tag` in their own language. */
export function matchLanguage<Locale extends string>(
  tag: string,
  available: readonly Locale[],
): Locale | undefined {
  const Locale = required('Locale')
  const wanted = parseTag(tag)
  for (const language of wanted ? equivalentsOf(wanted.language) : []) {
    const best = bestInLanguage(
      language === wanted!.language ? wanted! : new Locale(language),
      available,
    )
    if (best) return best
  }
  return undefined
}

/** An available locale in another language that readers of `tag` mostly know: `de` for `gsw`. */
export function matchSecondLanguage<Locale extends string>(
  tag: string,
  available: readonly Locale[],
): Locale | undefined {
  const language = parseTag(tag)?.language ?? ''
  for (const known of secondLanguagesOf(language)) {
    const usual = matchLanguage(known, available)
    if (!usual) continue
    // Welsh is spoken in Britain, so its readers are nearer to `en-GB` than to `en`.
    const { region } = new Intl.Locale(language).maximize()
    const local = matchLanguage(`${known}-${region}`, available)
    return local && parseTag(local)!.region === region ? local : usual
  }
  return undefined
}

/** The available locale that best serves a reader of `tag`, in any language. */
export function matchTag<Locale extends string>(
  tag: string,
  available: readonly Locale[],
): Locale | undefined {
  return matchLanguage(tag, available) ?? matchSecondLanguage(tag, available)
}

/** An available locale, then those that its messages fall back to: `es-MX`, `es-419`, `es`. */
export function parentChain<Locale extends string>(
  locale: Locale,
  available: readonly Locale[],
): Locale[] {
  const own = parseTag(locale)?.maximize()
  if (!own) return [locale]
  const parents = equivalentsOf(own.language).flatMap((language) => {
    const kin = fallbackChain(new Intl.Locale(own.baseName, { language }).baseName, available)
    const inRegion = (region: string | undefined): Locale[] =>
      available.filter((tag) => {
        const offered = parseTag(tag)
        const full = offered?.maximize()
        return (
          full?.language === language && full.script === own.script && offered!.region === region
        )
      })
    const general = kin.filter((tag) => !parseTag(tag)!.region)
    return [...[own.region, ...parentRegions(own)].flatMap(inRegion), ...general]
  })
  return [...new Set([locale, ...parents])]
}

/**
 * What CLDR says of an app's own locales, beyond what the runtime can tell from their tags. With
 * this in the catalogue, an app ships the few lines of CLDR that concern it, and none of the rest.
 */
import { servedBy } from '../../../lib/i18n/cldr/languages.js'
import { matchTag, parentChain } from '../../../lib/i18n/cldr/match.js'
import { specialRegions } from '../../../lib/i18n/cldr/regions.js'
import { fallbackChain } from '../../../lib/i18n/locales.js'

export interface LocaleTables {
  readers: Record<string, RegExp>
  parents: Record<string, string[]>
}

/** A region that no rule names, which stands for all such. */
const ELSEWHERE = 'AQ'

/** A pattern of maximized tags, or a whole language, and the locale for those readers. */
type Rule = [locale: string, pattern: string]

const unique = <Item>(items: (Item | undefined)[]): Item[] =>
  [...new Set(items)].filter((item) => item !== undefined)

/** The rules for the readers of one language in one script, such as `es-Latn`. */
function rulesOfScript(prefix: string, regions: string[], locales: string[]): Rule[] {
  const outcomes = [...regions, ELSEWHERE].map((region) => {
    const tag = `${prefix}-${region}`
    const plain = fallbackChain(tag, locales)[0] ?? locales[0]!
    return { region, plain, best: matchTag(tag, locales) ?? locales[0]! }
  })
  const corrected = outcomes.filter(({ plain, best }) => plain !== best)

  return unique(corrected.map(({ best }) => best)).map((locale) => {
    const own = corrected.filter(({ best }) => best === locale).map(({ region }) => region)
    if (!own.includes(ELSEWHERE)) return [locale, `${prefix}-(${own.join('|')})`]
    const others = outcomes.filter(({ best }) => best !== locale).map(({ region }) => region)
    return [locale, others.length ? `${prefix}-(?!${others.join('|')})` : `${prefix}-`]
  })
}

function rulesOfLanguage(language: string, locales: string[], offered: Intl.Locale[]): Rule[] {
  const own = offered.filter((locale) => locale.language === language)
  if (!own.length) {
    const best = matchTag(language, locales)
    return best && best !== locales[0] ? [[best, `${language}-`]] : []
  }
  const usual = new Intl.Locale(language).maximize()
  const otherScripts = language === 'sr' ? ['Latn'] : []
  const scripts = unique([usual.script, ...otherScripts, ...own.map(({ script }) => script)])
  const regions = unique([...specialRegions(language), ...[usual, ...own].map((l) => l.region)])
  // No other locale can win these readers, and leaving them out keeps a build of 100 locales quick.
  const rivals = locales.filter((_, i) => {
    const other = offered[i]!.language
    return !i || other === language || servedBy(other).includes(language)
  })
  return scripts.flatMap((script) => rulesOfScript(`${language}-${script}`, regions, rivals))
}

/** Matches the tags that start as any of these do. A hyphen that all end in is written once. */
function anyOf(patterns: string[]): RegExp {
  const end = patterns.every((pattern) => pattern.endsWith('-')) ? '-' : ''
  const starts = end ? patterns.map((pattern) => pattern.slice(0, -1)) : patterns
  return new RegExp(starts.length > 1 ? `^(${starts.join('|')})${end}` : `^${patterns[0]}`)
}

/** `locales` has the source locale first. */
export function localeTables(locales: string[]): LocaleTables {
  const offered = locales.map((locale) => new Intl.Locale(locale).maximize())
  const languages = unique([
    ...offered.map(({ language }) => language),
    ...offered.flatMap(({ language }) => servedBy(language)),
  ])
  const rules = languages.sort().flatMap((language) => rulesOfLanguage(language, locales, offered))

  const tables: LocaleTables = { readers: {}, parents: {} }
  for (const locale of locales) {
    const patterns = rules.filter(([served]) => served === locale).map(([, pattern]) => pattern)
    if (patterns.length) tables.readers[locale] = anyOf(patterns)

    const chain = parentChain(locale, locales)
    const isPlain = chain.join() === fallbackChain(locale, locales).join()
    if (!isPlain && locale !== locales[0]) tables.parents[locale] = chain
  }
  return tables
}

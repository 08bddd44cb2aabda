import { UsageError } from '../errors.js'

const SHAPE = /^([a-z]{2,3})(-[a-z]{4})?(-[a-z]{2}|-\d{3})?(-[a-z\d]{5,8})?$/i

export function isNamed(type: 'language' | 'script' | 'region', code: string): boolean {
  return new Intl.DisplayNames('en', { type, fallback: 'none' }).of(code) !== undefined
}

/**
 * Languages that CLDR files under another tag, as it does Montenegrin under `sr-ME`. Its other
 * three-letter aliases, such as `src` and `nav`, are far more often folders and files.
 */
const ALIASES =
  /^(cnr|prs|kmr|swc|swh|cmn|arb|pes|zsm|ekk|lvs|khk|npi|ory|uzn|azj|ydd|plt|gaz|pbu|quz|gug|hbs)$/

/** The subtag of each POSIX modifier. `@euro` only picks a currency. */
const MODIFIERS = new Map([
  ['latin', 'Latn'],
  ['latn', 'Latn'],
  ['iqtelif', 'Latn'],
  ['cyrillic', 'Cyrl'],
  ['cyrl', 'Cyrl'],
  ['devanagari', 'Deva'],
  ['arabic', 'Arab'],
  ['shaw', 'Shaw'],
  ['ijekavian', 'ijekavsk'],
  ['ijekavianlatin', 'Latn-ijekavsk'],
  ['euro', ''],
])

/** Spells POSIX's `sr_RS.UTF-8@latin` and Android's `pt-rBR` as BCP 47 does. */
function respell(text: string): string {
  const [, name = '', modifier] =
    /^(.*?)(?:\.(?:utf|iso|big5|gb|euc|koi8|cp|sjis)[\w-]*)?(?:@(\w+))?$/is.exec(text.trim()) ?? []
  // A modifier that is too short for a variant, as in `en@quot`, would pass for a script or a region.
  if (modifier && modifier.length < 5 && !MODIFIERS.has(modifier.toLowerCase())) return text
  const [language, ...rest] = name.replace(/-r(?=[A-Z]{2}$)/, '-').split(/[_-]/)
  const added = modifier ? (MODIFIERS.get(modifier.toLowerCase()) ?? `-${modifier}`) : ''
  const [, script, variant] = /^([A-Z][a-z]{3})?-?(.*)$/.exec(added)!
  return [language, script || [], rest, variant || []].flat().join('-')
}

/** `pt_br` as `pt-BR`. Words that only look like a tag, such as `app` or `de-copy`, are none. */
export function toLocale(text: string): string | undefined {
  const tag = respell(text)
  const language = SHAPE.exec(tag)?.[1]?.toLowerCase()
  if (!language) return undefined

  const locale = new Intl.Locale(tag)
  if (language.length === 3 && locale.language !== language && !ALIASES.test(language))
    return undefined
  if (locale.script && !isNamed('script', locale.script)) return undefined
  return locale.region || isNamed('language', locale.language) ? locale.baseName : undefined
}

export function parseLocale(text: string): string {
  const locale = toLocale(text)
  if (locale) return locale
  throw new UsageError(
    `${JSON.stringify(text)} is not a locale. Give a tag such as en, pt-BR or zh-Hant.`,
  )
}

/** Reads `--locales en,de`. The first is the source locale. */
export function parseLocales(text: string): string[] {
  const tags = text.split(/[,;\s]+/).filter(Boolean)
  return [...new Set((tags.length ? tags : [text]).map(parseLocale))]
}

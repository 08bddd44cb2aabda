import { basename, dirname, extname } from 'node:path'
import { isNamed, toLocale } from '../../locale-tag.js'

/** Countries whose code people take for their language's, and that is no language's code. */
const COUNTRIES = new Map(
  Object.entries({ jp: 'ja', cn: 'zh', cz: 'cs', dk: 'da', gr: 'el', ua: 'uk', vn: 'vi' }),
)

/** `app-de` has the shape of a tag, but an unknown language counts only as in `ber-DZ`. */
export function localeOfName(name: string): string | undefined {
  const locale = toLocale(name)
  if (!locale) return undefined
  const { language, region } = new Intl.Locale(locale)
  if (region && !isNamed('region', region)) return undefined
  return isNamed('language', language) || /[A-Z\d]$/.test(name) ? locale : undefined
}

/** The locale meant by a name that is no tag, such as `kab-KAB`, `en_EN` or `jp`. */
export function localeOfOddName(name: string): string | undefined {
  const [, language = ''] = /^([a-z]{2,3})[_-](?:[A-Z]{2,3}|\1)$/.exec(name) ?? []
  return COUNTRIES.get(name) ?? localeOfName(language)
}

export const stemOf = (path: string): string => basename(path, extname(path))

/** The folder that may be named for a file's locale. */
export const folderOf = (path: string): string => dirname(path).replace(/[\\/]LC_MESSAGES$/, '')

export type LocaleReader = (name: string) => string | undefined

/** Reads `de`, `common.de` and `app_pt_BR`, and gives the part of the name that is the locale. */
export function splitStem(
  stem: string,
  read: LocaleReader,
): { name: string; namespace?: string } | undefined {
  if (read(stem)) return { name: stem }
  for (const { index } of stem.matchAll(/[._-]/g)) {
    const name = stem.slice(index + 1)
    if (read(name)) return { name, namespace: stem.slice(0, index) }
  }
  return undefined
}

/** The locale of `de.po`, `common.de.csv` or `de/LC_MESSAGES/app.po`, with no other file to go by. */
export function localeInPath(path: string): { locale: string } | undefined {
  const stem = stemOf(path)
  const folder = localeOfName(basename(folderOf(path)))
  const split = splitStem(stem, localeOfName)
  // Three letters in a locale's folder are more likely a word, such as `new` or `map`.
  const isOwn = split && !(folder && (split.namespace || stem.length === 3))
  const locale = isOwn ? localeOfName(split.name) : folder
  return locale ? { locale } : undefined
}

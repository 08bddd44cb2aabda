import { basename, dirname, extname, sep } from 'node:path'
import { isNamed, toLocale } from '../locale-tag.js'

export interface NamedLocale {
  locale: string
  /** What the path has beside the locale: `common`, of `en/common.json` or `common.en.json`. */
  namespace?: string
}

/** `app-de` has the shape of a tag, but an unknown language counts only as in `ber-DZ`. */
function localeOfName(name: string): string | undefined {
  const locale = toLocale(name)
  if (!locale) return undefined
  return isNamed('language', locale.split('-')[0]!) || /[A-Z\d]$/.test(name) ? locale : undefined
}

/** Reads `de.json`, `pt_BR.po`, `common.de.json`, `de/common.json` and `de/LC_MESSAGES/app.po`. */
export function localeInPath(path: string): NamedLocale | undefined {
  const name = basename(path, extname(path))
  const folder = localeOfName(basename(dirname(path).replace(/[\\/]LC_MESSAGES$/, '')))
  const whole = localeOfName(name)
  // Three letters in a locale's folder are more likely a word, such as `new` or `map`.
  if (whole && !(folder && name.length === 3)) return { locale: whole }
  if (folder) return { locale: folder, namespace: name }

  for (const { index } of name.matchAll(/[._-]/g)) {
    const locale = localeOfName(name.slice(index + 1))
    if (locale) return { locale, namespace: name.slice(0, index) }
  }
  return undefined
}

/** Folders that say what their files are, and not what part of the app they serve. */
const GENERIC_FOLDER = /^(locales?|langs?|languages|i18n|l10n|translations?|messages)$/i

/** `cart`, of `cart/en.json` and `cart/locales/en.json`. */
function namespaceOfFolder(path: string): string | undefined {
  const folders = dirname(path).split(sep)
  return folders.findLast((folder) => !GENERIC_FOLDER.test(folder))
}

/** The locale and namespace of each JSON file, which its neighbours help to tell. */
export function localesInPaths(paths: string[]): (NamedLocale | undefined)[] {
  const stemOf = (path: string): string => basename(path, extname(path))
  const alone = paths.map(localeInPath)

  // Beside `en/common.json`, `en/hr.json` is a namespace too, and not Croatian.
  const folders = new Map<string, string>()
  paths.forEach((path, i) => {
    const { locale = '', namespace } = alone[i] ?? {}
    if (namespace === stemOf(path) && /^..\b/.test(locale)) folders.set(dirname(path), locale)
  })
  const named = paths.map((path, i) => {
    const locale = folders.get(dirname(path))
    const isOwn = !locale || alone[i]?.locale.slice(0, 2) === locale.slice(0, 2)
    return isOwn ? alone[i] : { locale, namespace: stemOf(path) }
  })

  // In `common/en.json` beside `shop/en.json`, the folders are the namespaces.
  const isBare = (i: number): boolean => named[i] !== undefined && !named[i].namespace
  const locales = named.filter((_, i) => isBare(i)).map((name) => name!.locale)
  const parents = new Set(paths.filter((_, i) => isBare(i)).map((path) => dirname(path)))
  if (new Set(locales).size === locales.length || parents.size < 2) return named
  return named.map((name, i) =>
    isBare(i) ? { ...name!, namespace: namespaceOfFolder(paths[i]!) } : name,
  )
}

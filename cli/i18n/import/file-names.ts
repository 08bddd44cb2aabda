import { basename, dirname, extname } from 'node:path'
import { toLocale } from '../locale-tag.js'

export interface NamedLocale {
  locale: string
  /** What the path has beside the locale: `common`, of `en/common.json` or `common.en.json`. */
  namespace?: string
}

/** Reads `de.json`, `pt_BR.po`, `common.de.json`, `de/common.json` and `de/LC_MESSAGES/app.po`. */
export function localeInPath(path: string): NamedLocale | undefined {
  const name = basename(path, extname(path))
  const folder = toLocale(basename(dirname(path).replace(/[\\/]LC_MESSAGES$/, '')))
  const whole = toLocale(name)
  // Three letters in a locale's folder are more likely a word, such as `new` or `map`.
  if (whole && !(folder && name.length === 3)) return { locale: whole }
  if (folder) return { locale: folder, namespace: name }

  for (const { index } of name.matchAll(/[._-]/g)) {
    const locale = toLocale(name.slice(index + 1))
    if (locale) return { locale, namespace: name.slice(0, index) }
  }
  return undefined
}

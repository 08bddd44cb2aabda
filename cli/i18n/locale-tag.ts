import { UsageError } from '../errors.js'

const SHAPE = /^([a-z]{2,3})(-[a-z]{4})?(-[a-z]{2}|-\d{3})?(-[a-z\d]{5,8})?$/i

export function isNamed(type: 'language' | 'script', code: string): boolean {
  return new Intl.DisplayNames('en', { type, fallback: 'none' }).of(code) !== undefined
}

/** `pt_br` as `pt-BR`. Words that only look like a tag, such as `app` or `de-copy`, are none. */
export function toLocale(text: string): string | undefined {
  const tag = text.trim().replaceAll('_', '-')
  const language = SHAPE.exec(tag)?.[1]?.toLowerCase()
  if (!language) return undefined

  const locale = new Intl.Locale(tag)
  // `src` and `nav` are old codes of Sardinian and Navajo, but far more often folders and files.
  if (language.length === 3 && locale.language !== language) return undefined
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

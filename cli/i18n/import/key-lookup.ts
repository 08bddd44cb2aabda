/** `de-AT`, `de`, then the source: where i18next and Vue I18n look for a nested key. */
export function chainOf(locale: string, sourceLocale: string): string[] {
  const subtags = locale.split('-')
  return [...subtags.map((_, i) => subtags.slice(0, subtags.length - i).join('-')), sourceLocale]
}

/** The note on a message that falls back to `from`, though `locale` has a key that it nests. */
export function nestedFallsBack(locale: string, from: string): string {
  return `has no ${locale} translation, so the messages that it nests are shown in ${from} too.`
}

/** What `--format` takes, each with the name by which a guess is shown. */
export const FORMATS = {
  i18next: 'i18next',
  icu: 'ICU',
  formatjs: 'ICU',
  'next-intl': "next-intl's ICU",
  lingui: "Lingui's ICU",
  vue: 'Vue I18n',
  chrome: "a browser extension's messages",
  plain: 'plain text with placeholders',
  gettext: 'gettext',
  csv: 'CSV',
} as const

export type Format = keyof typeof FORMATS

export type FileKind = 'json' | 'po' | 'csv'

const EXTENSIONS: [FileKind, RegExp][] = [
  ['json', /\.(jsonc?|arb)$/i],
  ['po', /\.pot?$/i],
  ['csv', /\.(csv|tsv|txt)$/i],
]

export function kindOfFile(path: string): FileKind | undefined {
  return EXTENSIONS.find(([, pattern]) => pattern.test(path))?.[0]
}

/** The kind of a file whose extension tells none. */
export function kindOfFormat(format: Format): FileKind {
  if (format === 'csv') return 'csv'
  return format === 'gettext' || format === 'lingui' ? 'po' : 'json'
}

/** Whether a text has an argument that only ICU has, such as a plural or a number. */
export function hasIcuArgument(text: string): boolean {
  return /(?<!\{)\{\s*\w+\s*,\s*(number|date|time)\s*[,}]|\{\s*\w+\s*,\s*(plural|select|selectordinal|choice)\s*,/.test(
    text,
  )
}

import { toLocale } from '../locale-tag.js'

export interface Columns {
  key: number
  /** Each locale's column. */
  locales: [locale: string, column: number][]
  /** The columns with a title that is neither. */
  others: number[]
}

/** The likeliest first. `id` is also Indonesian, so it is the key only where nothing else is. */
const KEY_TITLES = [
  /^((message|string|translation)[ _-]?)?keys?$/,
  /^((message|string|msg)[ _-]?)?id$/,
  /^(identifier|name|term)$/,
]
const GENERIC_TITLE = /^(source|translation|target|text|message|value|msgstr)$/

let languageNames: Map<string, string> | undefined

/** `German` and `Deutsch`, for each language with a two-letter code. */
function languageNamed(title: string): string | undefined {
  if (!languageNames) {
    const letters = [...'abcdefghijklmnopqrstuvwxyz']
    const codes = letters.flatMap((a) => letters.flatMap((b) => toLocale(a + b) ?? []))
    const nameOf = (code: string, language: string): string =>
      new Intl.DisplayNames([language, 'en'], { type: 'language' }).of(code)!.toLowerCase()
    languageNames = new Map(
      codes.flatMap((code) => [
        [nameOf(code, code), code] as const,
        [nameOf(code, 'en'), code] as const,
      ]),
    )
  }
  return languageNames.get(title)
}

/** Reads `de`, `PT_br`, `German` and `German (de)`. */
function localeOfTitle(title: string): string | undefined {
  const [, name = '', inBrackets = ''] = /^([^([]*)[([]([^)\]]*)[)\]]$/.exec(title) ?? []
  const [language, tag] = [languageNamed(name.trim()), toLocale(inBrackets)]
  // In "Portuguese (BR)" the brackets hold a region, and not the tag of Breton.
  if (language && tag?.split('-')[0] !== language) return toLocale(`${language}-${inBrackets}`)
  return tag ?? toLocale(title) ?? languageNamed(title)
}

/** The locales of columns that are titled only "source" and "translation". */
export interface UntitledLocales {
  sourceLocale: string
  locale: string | undefined
}

/** The columns that a row names, if it is a header. */
export function readHeader(cells: string[], given: UntitledLocales): Columns | undefined {
  const titles = cells.map((cell) => cell.trim().toLowerCase())
  const named = KEY_TITLES.map((pattern) => titles.findIndex((title) => pattern.test(title)))
  const key = named.find((column) => column >= 0) ?? (titles[0] === '' ? 0 : undefined)
  if (key === undefined) return undefined

  const columns: Columns = { key, locales: [], others: [] }
  titles.forEach((title, column) => {
    if (column === key || !title) return
    const untitled = title === 'source' ? given.sourceLocale : given.locale
    const locale = GENERIC_TITLE.test(title) ? untitled : localeOfTitle(title)
    // Before the key, these number the rows, and are not Norwegian and Indonesian.
    const isNumbering = column < key && /^(no|id|nr)$/.test(title)
    if (locale && !isNumbering) columns.locales.push([locale, column])
    else columns.others.push(column)
  })
  return columns.locales.length ? columns : undefined
}

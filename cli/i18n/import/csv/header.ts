import { toLocale } from '../../locale-tag.js'

export interface Columns {
  key: number
  /** Each locale's column. */
  locales: [locale: string, column: number][]
  /** The columns of comments, each with the locale that it is about. */
  comments: [locale: string, column: number][]
  /** The column in which a locale's translations are marked as fuzzy. */
  statuses: Map<string, number>
  /** The columns with any other title. */
  others: number[]
}

/** The likeliest first. `id` is also Indonesian, so it is the key only where nothing else is. */
const KEY_TITLES = [
  /^((message|string|translation)[ _-]?)?keys?$/,
  /^((message|string|msg)[ _-]?)?id$/,
  /^(identifier|name|term)$/,
]
const GENERIC_TITLE = /^(source|translation|target|text|message|value|msgstr)$/

/** `Comment`, `Developer notes`, `de comment` and `de status`. */
const ANNOTATION_TITLE = /^(?:(.+?)[ _-]+)?(comments?|notes?|description|context|status)$/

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
  /** The locale that `--locale` gives a title, or none. */
  localeNames: Map<string, string | undefined>
}

/** The columns that a row names, if it is a header. */
export function readHeader(cells: string[], given: UntitledLocales): Columns | undefined {
  const titles = cells.map((cell) => cell.trim().toLowerCase())
  const keys = KEY_TITLES.map((pattern) => titles.findIndex((title) => pattern.test(title)))
  const key = keys.find((column) => column >= 0) ?? (titles[0] === '' ? 0 : undefined)
  if (key === undefined) return undefined

  const columns: Columns = { key, locales: [], comments: [], statuses: new Map(), others: [] }
  titles.forEach((title, column) => {
    if (column === key || !title) return
    const [, lead = '', about] = ANNOTATION_TITLE.exec(title) ?? []
    const annotated = lead ? localeOfTitle(lead) : given.sourceLocale
    if (about === 'status' && lead && annotated) return void columns.statuses.set(annotated, column)
    if (about && about !== 'status')
      return void columns.comments.push([annotated ?? given.sourceLocale, column])

    const untitled = title === 'source' ? given.sourceLocale : given.locale
    const locale = GENERIC_TITLE.test(title) ? untitled : localeOfTitle(title)
    const named = [...given.localeNames].find(([name]) => name.toLowerCase() === title)
    // Before the key, these number the rows, and are not Norwegian and Indonesian.
    const isNumbering = column < key && /^(no|id|nr)$/.test(title)
    const meant = named ? named[1] : isNumbering ? undefined : locale
    if (meant) columns.locales.push([meant, column])
    else columns.others.push(column)
  })
  return columns.locales.length ? columns : undefined
}

import { po, type Entry } from 'gettext-parser'
import type { Catalogue } from '../catalogue/catalogue.js'
import { guardCell } from '../spreadsheet-cell.js'

/** The PO header that tells `import` that contexts are keys, and the strings ICU. */
export const OWN_PO_HEADER = 'X-Funlens-Format'

/** A locale's messages, and what a translator should know of them. */
export interface ExportedLocale extends Catalogue {
  comments: Catalogue
  /** The source message that each outdated translation was made from. */
  outdated: Map<string, string>
}

type Column = [title: string, cellOf: (key: string) => string]

const textOf = (catalogue: Catalogue | undefined, key: string): string =>
  catalogue?.entries.get(key)?.text ?? ''

/** A row for each key of the source, which comes first, and a column for each locale. */
export function printCsv(catalogues: ExportedLocale[]): Buffer {
  const keys = [...catalogues[0]!.entries.keys()]
  const notes = catalogues.flatMap(({ locale, comments, outdated }, place): Column[] => [
    [place ? `${locale} comment` : 'comment', (key) => textOf(comments, key)],
    [`${locale} status`, (key) => (outdated.has(key) ? 'fuzzy' : '')],
  ])
  const columns: Column[] = [
    ['key', (key) => key],
    ...catalogues.map((catalogue): Column => [catalogue.locale, (key) => textOf(catalogue, key)]),
    ...notes.filter(([, cellOf]) => keys.some(cellOf)),
  ]
  const rows = [
    columns.map(([title]) => title),
    ...keys.map((key) => columns.map(([, cellOf]) => cellOf(key))),
  ]
  const quote = (text: string): string => `"${guardCell(text).replaceAll('"', '""')}"`
  // Without a byte-order mark, Excel reads the file in the machine's code page.
  return Buffer.from(`\uFEFF${rows.map((row) => `${row.map(quote).join(',')}\r\n`).join('')}`)
}

/** The entry as it was when its translation was made, which a PO editor shows as a difference. */
function printPrevious(key: string, message: string): string {
  const entry = { msgctxt: key, msgid: message, msgstr: [''] }
  const text = po.compile({ translations: { key: { entry } } }).toString()
  return text.slice(text.indexOf('\nmsgctxt ') + 1, text.lastIndexOf('\nmsgstr '))
}

function entryOf(key: string, source: ExportedLocale, translation?: ExportedLocale): Entry {
  const previous = translation?.outdated.get(key)
  const comments = {
    extracted: textOf(source.comments, key),
    translator: translation === source ? '' : textOf(translation?.comments, key),
    ...(previous !== undefined && { flag: 'fuzzy', previous: printPrevious(key, previous) }),
  }
  return { msgctxt: key, msgid: textOf(source, key), msgstr: [textOf(translation, key)], comments }
}

/** The key is the context and the source message the `msgid`, so that PO editors show both. */
export function printPo(source: ExportedLocale, translation: ExportedLocale | undefined): Buffer {
  const entries = [...source.entries.keys()].map((key): [string, Record<string, Entry>] => [
    `key ${key}`,
    { entry: entryOf(key, source, translation) },
  ])
  return po.compile({
    headers: {
      'MIME-Version': '1.0',
      'Content-Type': 'text/plain; charset=utf-8',
      'Content-Transfer-Encoding': '8bit',
      Language: translation?.locale.replaceAll('-', '_') ?? '',
      [OWN_PO_HEADER]: '1',
    },
    translations: Object.fromEntries(entries),
  })
}

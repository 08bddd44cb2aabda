import { po, type Table } from 'gettext-parser'
import type { Catalogue } from '../catalogue/catalogue.js'
import { guardCell } from '../spreadsheet-cell.js'

/** The PO header that tells `import` that contexts are keys, and the strings ICU. */
export const OWN_PO_HEADER = 'X-Funlens-Format'

const textOf = (catalogue: Catalogue | undefined, key: string): string =>
  catalogue?.entries.get(key)?.text ?? ''

/** A row for each key of the source, which comes first, and a column for each locale. */
export function printCsv(catalogues: Catalogue[]): Buffer {
  const rows = [
    ['key', ...catalogues.map(({ locale }) => locale)],
    ...[...catalogues[0]!.entries.keys()].map((key) => [
      key,
      ...catalogues.map((catalogue) => textOf(catalogue, key)),
    ]),
  ]
  const quote = (text: string): string => `"${guardCell(text).replaceAll('"', '""')}"`
  // Without a byte-order mark, Excel reads the file in the machine's code page.
  return Buffer.from(`\uFEFF${rows.map((row) => `${row.map(quote).join(',')}\r\n`).join('')}`)
}

/** The key is the context and the source message the `msgid`, so that PO editors show both. */
export function printPo(source: Catalogue, translation: Catalogue | undefined): Buffer {
  const entries = [...source.entries].map(
    ([key, { text }]): [string, Table['translations'][string]] => [
      `key ${key}`,
      { entry: { msgctxt: key, msgid: text, msgstr: [textOf(translation, key)] } },
    ],
  )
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
